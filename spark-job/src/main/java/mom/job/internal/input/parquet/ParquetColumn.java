package mom.job.internal.input.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.zone.ZoneRules;
import java.util.Map;
import java.util.UUID;
import java.util.function.LongUnaryOperator;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.NumberParser;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.EnumLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** One column of a Parquet file, holding the value of the current row. Not thread-safe. */
final class ParquetColumn {
  /** What the stored values stand for. */
  private enum LogicalType {
    INTEGER,
    UNSIGNED,
    FLOAT,
    DOUBLE,
    DECIMAL,
    TIME,
    TIME_OF_DAY,
    BOOLEAN,
    TEXT,
    UUID
  }

  private static final long JULIAN_DAY_OF_1970 = 2_440_588;
  private static final Map<String, Integer> MONTHS_IN_PERIOD =
      Map.of("M", 1, "Q-DEC", 3, "Y-DEC", 12, "A-DEC", 12);

  private final PrimitiveTypeName physical;
  private final LogicalType logical;
  private final int scale;
  private final LongUnaryOperator toMicros;
  private final Cell cell = new Cell();
  private ZoneRules zone = ZoneOffset.UTC.getRules();
  private boolean present;
  private long whole;
  private double real;
  private Binary bytes = Binary.EMPTY;
  private @Nullable Binary decoded;

  private ParquetColumn(PrimitiveType type, LogicalType logical, LongUnaryOperator toMicros) {
    this.physical = type.getPrimitiveTypeName();
    this.logical = logical;
    this.toMicros = toMicros;
    this.scale =
        type.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation decimal
            ? decimal.getScale()
            : 0;
  }

  /**
   * Returns a column for a field, or null if its type cannot be read.
   *
   * @param period the frequency, if pandas wrote the field as periods counted from 1970
   * @param zone that of its timestamps
   */
  static @Nullable ParquetColumn of(Type field, @Nullable String period, ZoneId zone) {
    ParquetColumn column = of(field, period);
    if (column != null) {
      column.zone = zone.getRules();
    }
    return column;
  }

  private static @Nullable ParquetColumn of(Type field, @Nullable String period) {
    if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
      return null;
    }
    PrimitiveType type = field.asPrimitiveType();
    LogicalTypeAnnotation annotation = type.getLogicalTypeAnnotation();
    if (annotation instanceof DateLogicalTypeAnnotation || "D".equals(period)) {
      return new ParquetColumn(type, LogicalType.TIME, days -> days * TimeKind.MICROS_PER_DAY);
    } else if (period != null) {
      Integer months = MONTHS_IN_PERIOD.get(period);
      return months == null
          ? null
          : new ParquetColumn(
              type,
              LogicalType.TIME,
              count ->
                  LocalDate.EPOCH.plusMonths(count * months).toEpochDay()
                      * TimeKind.MICROS_PER_DAY);
    } else if (annotation instanceof TimestampLogicalTypeAnnotation stamp) {
      return new ParquetColumn(type, LogicalType.TIME, toMicros(stamp.getUnit()));
    } else if (annotation instanceof TimeLogicalTypeAnnotation clock) {
      return new ParquetColumn(type, LogicalType.TIME_OF_DAY, toMicros(clock.getUnit()));
    }
    LogicalType logical = logicalType(type.getPrimitiveTypeName(), annotation);
    return logical == null ? null : new ParquetColumn(type, logical, LongUnaryOperator.identity());
  }

  private static @Nullable LogicalType logicalType(
      PrimitiveTypeName physical, @Nullable LogicalTypeAnnotation annotation) {
    if (annotation instanceof DecimalLogicalTypeAnnotation) {
      return LogicalType.DECIMAL;
    }
    return switch (physical) {
      case INT32, INT64 ->
          annotation instanceof IntLogicalTypeAnnotation integer && !integer.isSigned()
              ? LogicalType.UNSIGNED
              : LogicalType.INTEGER;
      case INT96 -> LogicalType.TIME;
      case FLOAT -> LogicalType.FLOAT;
      case DOUBLE -> LogicalType.DOUBLE;
      case BOOLEAN -> LogicalType.BOOLEAN;
      case BINARY ->
          annotation instanceof StringLogicalTypeAnnotation
                  || annotation instanceof EnumLogicalTypeAnnotation
              ? LogicalType.TEXT
              : null;
      case FIXED_LEN_BYTE_ARRAY ->
          annotation instanceof UUIDLogicalTypeAnnotation ? LogicalType.UUID : null;
    };
  }

  private static LongUnaryOperator toMicros(LogicalTypeAnnotation.TimeUnit unit) {
    return switch (unit) {
      case MILLIS -> millis -> millis * 1_000;
      case MICROS -> micros -> micros;
      case NANOS -> nanos -> Math.floorDiv(nanos, 1_000);
    };
  }

  /** Takes the reader's next value. */
  void advance(ColumnReader reader) {
    present = reader.getCurrentDefinitionLevel() == reader.getDescriptor().getMaxDefinitionLevel();
    if (present) {
      switch (physical) {
        case INT32 ->
            whole =
                logical == LogicalType.UNSIGNED
                    ? Integer.toUnsignedLong(reader.getInteger())
                    : reader.getInteger();
        case INT64 -> whole = reader.getLong();
        case BOOLEAN -> whole = reader.getBoolean() ? 1 : 0;
        case FLOAT -> real = reader.getFloat();
        case DOUBLE -> real = reader.getDouble();
        case BINARY, FIXED_LEN_BYTE_ARRAY -> bytes = reader.getBinary();
        case INT96 -> {
          ByteBuffer stamp = reader.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
          whole =
              stamp.getLong() / 1_000
                  + (stamp.getInt() - JULIAN_DAY_OF_1970) * TimeKind.MICROS_PER_DAY;
        }
      }
    }
    reader.consume();
  }

  boolean holdsNumbers() {
    return switch (logical) {
      case INTEGER, UNSIGNED, FLOAT, DOUBLE, DECIMAL -> true;
      case TIME, TIME_OF_DAY, BOOLEAN, TEXT, UUID -> false;
    };
  }

  boolean holdsTimes() {
    return logical == LogicalType.TIME;
  }

  boolean isPresent() {
    return present;
  }

  /** Floats and decimals are converted through their digits, to equal their export as text. */
  double number() {
    if (!present) {
      return Double.NaN;
    }
    return switch (logical) {
      case DOUBLE -> real;
      case INTEGER -> (double) whole;
      case FLOAT -> Double.parseDouble(Float.toString((float) real));
      default -> Double.parseDouble(text());
    };
  }

  long time() {
    return toMicros.applyAsLong(whole);
  }

  int offsetSeconds() {
    return zone.getOffset(Instant.ofEpochSecond(Math.floorDiv(time(), 1_000_000)))
        .getTotalSeconds();
  }

  Cell cell() {
    if (!present) {
      decoded = null;
      return cell.set("");
    } else if (logical != LogicalType.TEXT) {
      return cell.set(text());
    } else if (!bytes.equals(decoded)) {
      // Ids come in runs, and decoding each again would cost more than the rest of the row.
      decoded = bytes.copy();
      cell.set(bytes.toStringUsingUTF8());
    }
    return cell;
  }

  /**
   * Returns the text of a bound from the column's statistics, or null unless the column holds times
   * or signed whole numbers. A time with a zone is moved a day outwards, since its local date may
   * count.
   */
  @Nullable String boundText(Object bound, int outwards) {
    if (!(bound instanceof Number number)) {
      return null;
    } else if (logical == LogicalType.TIME) {
      boolean zoned = !zone.equals(ZoneOffset.UTC.getRules());
      return TimeKind.INSTANT.format(
          toMicros.applyAsLong(number.longValue())
              + (zoned ? outwards * TimeKind.MICROS_PER_DAY : 0));
    }
    return logical == LogicalType.INTEGER ? number.toString() : null;
  }

  private String text() {

    return switch (logical) {
      case INTEGER -> Long.toString(whole);
      case UNSIGNED -> Long.toUnsignedString(whole);
      case FLOAT, DOUBLE -> NumberParser.text(number());
      case DECIMAL ->
          new BigDecimal(
                  physical == PrimitiveTypeName.INT32 || physical == PrimitiveTypeName.INT64
                      ? BigInteger.valueOf(whole)
                      : new BigInteger(bytes.getBytes()),
                  scale)
              .toPlainString();
      case TIME -> {
        long local = time() + offsetSeconds() * 1_000_000L;
        yield local % TimeKind.MICROS_PER_DAY == 0
            ? TimeKind.DATE.format(local)
            : TimeKind.INSTANT.format(time());
      }
      case TIME_OF_DAY ->
          DateTimeFormatter.ISO_LOCAL_TIME.format(
              LocalTime.MIDNIGHT.plusNanos(toMicros.applyAsLong(whole) * 1_000));
      case BOOLEAN -> String.valueOf(whole == 1);
      case TEXT -> bytes.toStringUsingUTF8();
      case UUID -> {
        ByteBuffer halves = bytes.toByteBuffer();
        yield new UUID(halves.getLong(), halves.getLong()).toString();
      }
    };
  }
}
