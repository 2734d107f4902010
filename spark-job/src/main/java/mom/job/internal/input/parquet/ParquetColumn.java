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
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.LongUnaryOperator;
import java.util.function.ToLongFunction;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.input.cell.TypedValue;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.EnumLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * How the stored values of a Parquet column are read.
 *
 * @param decoder takes the reader's current value, which is not null
 * @param toMicros converts a stored time
 * @param slack the most by which the local clock may differ from UTC, in microseconds
 */
record ParquetColumn(
    BiConsumer<ColumnReader, TypedValue> decoder,
    Kind kind,
    LongUnaryOperator toMicros,
    long slack) {
  /** What a column's statistics are good for. */
  enum Kind {
    TIMES,
    SIGNED_INTEGERS,
    OTHER
  }

  private static final long JULIAN_DAY_OF_1970 = 2_440_588;
  private static final Map<String, Integer> MONTHS_IN_PERIOD =
      Map.of("M", 1, "Q-DEC", 3, "Y-DEC", 12, "A-DEC", 12);

  /** Returns null if the field's type cannot be read. */
  static @Nullable ParquetColumn of(Type field, WriterMetadata metadata) {
    if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
      return null;
    }
    PrimitiveTypeName physical = field.asPrimitiveType().getPrimitiveTypeName();
    LogicalTypeAnnotation annotation = field.getLogicalTypeAnnotation();
    ToLongFunction<ColumnReader> whole =
        physical == PrimitiveTypeName.INT32 ? ColumnReader::getInteger : ColumnReader::getLong;
    String period = metadata.period(field.getName());
    if (annotation instanceof DateLogicalTypeAnnotation || "D".equals(period)) {
      return times(whole, days -> days * TimeKind.MICROS_PER_DAY, ZoneOffset.UTC);
    } else if (period != null) {
      Integer months = MONTHS_IN_PERIOD.get(period);
      return months == null
          ? null
          : times(whole, count -> startOfMonth(count * months), ZoneOffset.UTC);
    } else if (annotation instanceof TimestampLogicalTypeAnnotation stamp) {
      return times(whole, toMicros(stamp.getUnit()), metadata.zone(field.getName()));
    } else if (annotation instanceof TimeLogicalTypeAnnotation clock) {
      LongUnaryOperator micros = toMicros(clock.getUnit());
      return other((in, out) -> out.setText(clock(micros.applyAsLong(whole.applyAsLong(in)))));
    } else if (annotation instanceof DecimalLogicalTypeAnnotation decimal) {
      int scale = decimal.getScale();
      return other(
          physical == PrimitiveTypeName.INT32 || physical == PrimitiveTypeName.INT64
              ? (in, out) -> out.setDecimal(BigDecimal.valueOf(whole.applyAsLong(in), scale))
              : (in, out) ->
                  out.setDecimal(new BigDecimal(new BigInteger(in.getBinary().getBytes()), scale)));
    } else if (annotation instanceof IntLogicalTypeAnnotation integer && !integer.isSigned()) {
      return other(
          physical == PrimitiveTypeName.INT32
              ? (in, out) -> out.setWhole(Integer.toUnsignedLong(in.getInteger()))
              : (in, out) -> out.setDecimal(new BigDecimal(Long.toUnsignedString(in.getLong()))));
    }
    return switch (physical) {
      case INT32, INT64 ->
          new ParquetColumn(
              (in, out) -> out.setWhole(whole.applyAsLong(in)),
              Kind.SIGNED_INTEGERS,
              LongUnaryOperator.identity(),
              0);
      case INT96 ->
          times(ParquetColumn::int96, LongUnaryOperator.identity(), metadata.zone(field.getName()));
      case FLOAT -> other((in, out) -> out.setFloat(in.getFloat()));
      case DOUBLE -> other((in, out) -> out.setDouble(in.getDouble()));
      case BOOLEAN -> other((in, out) -> out.setText(String.valueOf(in.getBoolean())));
      case BINARY ->
          annotation instanceof StringLogicalTypeAnnotation
                  || annotation instanceof EnumLogicalTypeAnnotation
              ? other((in, out) -> out.setText(in.getBinary().toByteBuffer()))
              : null;
      case FIXED_LEN_BYTE_ARRAY ->
          annotation instanceof UUIDLogicalTypeAnnotation
              ? other((in, out) -> out.setText(uuid(in.getBinary().toByteBuffer())))
              : null;
    };
  }

  private static ParquetColumn other(BiConsumer<ColumnReader, TypedValue> decoder) {
    return new ParquetColumn(decoder, Kind.OTHER, LongUnaryOperator.identity(), 0);
  }

  private static ParquetColumn times(
      ToLongFunction<ColumnReader> stored, LongUnaryOperator toMicros, ZoneId zone) {
    ZoneRules rules = zone.getRules();
    return new ParquetColumn(
        (in, out) -> {
          long micros = toMicros.applyAsLong(stored.applyAsLong(in));
          Instant instant = Instant.ofEpochSecond(Math.floorDiv(micros, 1_000_000));
          out.setTime(micros, rules.getOffset(instant).getTotalSeconds());
        },
        Kind.TIMES,
        toMicros,
        zone.normalized().equals(ZoneOffset.UTC) ? 0 : TimeKind.MICROS_PER_DAY);
  }

  private static LongUnaryOperator toMicros(LogicalTypeAnnotation.TimeUnit unit) {
    return switch (unit) {
      case MILLIS -> millis -> millis * 1_000;
      case MICROS -> micros -> micros;
      case NANOS -> nanos -> Math.floorDiv(nanos, 1_000);
    };
  }

  private static long startOfMonth(long since1970) {
    return LocalDate.EPOCH.plusMonths(since1970).toEpochDay() * TimeKind.MICROS_PER_DAY;
  }

  private static String clock(long micros) {
    return DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plusNanos(micros * 1_000));
  }

  private static long int96(ColumnReader in) {
    ByteBuffer stamp = in.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    return stamp.getLong() / 1_000
        + (stamp.getInt() - JULIAN_DAY_OF_1970) * TimeKind.MICROS_PER_DAY;
  }

  private static String uuid(ByteBuffer halves) {
    return new UUID(halves.getLong(), halves.getLong()).toString();
  }

  /** Takes the reader's next value. */
  void advance(ColumnReader reader, TypedValue value) {
    if (reader.getCurrentDefinitionLevel() == reader.getDescriptor().getMaxDefinitionLevel()) {
      decoder.accept(reader, value);
    } else {
      value.setMissing();
    }
    reader.consume();
  }

  /** Returns a lower and an upper bound as text, or none if the statistics do not give them. */
  List<String> bounds(Statistics<?> statistics) {
    if (kind == Kind.OTHER
        || !statistics.hasNonNullValue()
        || statistics.getNumNulls() != 0
        || !(statistics.genericGetMin() instanceof Number least
            && statistics.genericGetMax() instanceof Number greatest)) {
      return List.of();
    }
    TimeKind shown = kind == Kind.TIMES ? TimeKind.INSTANT : TimeKind.STEP;
    return List.of(
        shown.format(toMicros.applyAsLong(least.longValue()) - slack),
        shown.format(toMicros.applyAsLong(greatest.longValue()) + slack));
  }
}
