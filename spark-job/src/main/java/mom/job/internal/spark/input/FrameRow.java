package mom.job.internal.spark.input;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.NumberParser;
import mom.job.internal.input.columns.RowCells;
import mom.job.internal.input.rows.Rows;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.unsafe.types.UTF8String;

/** A row of Spark seen as cells. Columns keep their numbers in the whole table. Not thread-safe. */
final class FrameRow implements RowCells {
  /** The types that are read as they are. */
  enum CellType {
    TEXT,
    BOOLEAN,
    BYTE,
    SHORT,
    INT,
    LONG,
    FLOAT,
    DOUBLE,
    DECIMAL,
    DATE,
    TIMESTAMP,
    OTHER;

    private static final Map<DataType, CellType> PLAIN =
        Map.of(
            DataTypes.BooleanType,
            BOOLEAN,
            DataTypes.ByteType,
            BYTE,
            DataTypes.ShortType,
            SHORT,
            DataTypes.IntegerType,
            INT,
            DataTypes.LongType,
            LONG,
            DataTypes.FloatType,
            FLOAT,
            DataTypes.DoubleType,
            DOUBLE,
            DataTypes.DateType,
            DATE,
            DataTypes.TimestampType,
            TIMESTAMP,
            DataTypes.TimestampNTZType,
            TIMESTAMP);

    static CellType of(DataType type) {
      return type instanceof StringType || type.equals(DataTypes.NullType)
          ? TEXT
          : type instanceof DecimalType ? DECIMAL : PLAIN.getOrDefault(type, OTHER);
    }
  }

  private final DataType[] declared;
  private final CellType[] types;
  private final int[] positions;
  private final Cell[] cells;
  private final UTF8String[] decoded;
  private InternalRow row = new GenericInternalRow(0);

  /** For rows that hold only the {@code selected} columns of a table of these types. */
  FrameRow(DataType[] declared, int[] selected) {
    this.declared = declared;
    types = Arrays.stream(declared).map(CellType::of).toArray(CellType[]::new);
    positions = new int[declared.length];
    cells = new Cell[declared.length];
    decoded = new UTF8String[declared.length];
    for (int i = 0; i < selected.length; i++) {
      positions[selected[i]] = i;
      cells[selected[i]] = new Cell();
    }
  }

  FrameRow at(InternalRow next) {
    row = next;
    return this;
  }

  Rows over(Iterator<InternalRow> rows) {
    return () -> rows.hasNext() ? at(rows.next()) : null;
  }

  @Override
  public int width() {
    return types.length;
  }

  @Override
  public Cell cell(int column) {
    int at = positions[column];
    if (types[column] != CellType.TEXT) {
      return cells[column].set(row.isNullAt(at) ? "" : text(column, at));
    }
    UTF8String text = row.isNullAt(at) ? UTF8String.EMPTY_UTF8 : row.getUTF8String(at);
    // Ids come in runs, and decoding each again would cost more than the rest of the row.
    if (decoded[column] == null
        || decoded[column].numBytes() != text.numBytes()
        || !decoded[column].startsWith(text)) {
      decoded[column] = text.copy();
      cells[column].set(text.toString());
    }
    return cells[column];
  }

  private String text(int column, int at) {
    return switch (types[column]) {
      case BOOLEAN -> String.valueOf(row.getBoolean(at));
      case LONG -> String.valueOf(row.getLong(at));
      case BYTE, SHORT, INT, FLOAT, DOUBLE -> NumberParser.text(number(column));
      case DECIMAL -> decimal(column).toPlainString();
      case DATE -> TimeKind.DATE.format(time(column));
      case TIMESTAMP -> TimeKind.INSTANT.format(time(column));
      case TEXT, OTHER -> "";
    };
  }

  private BigDecimal decimal(int column) {
    DecimalType type = (DecimalType) declared[column];
    return row.getDecimal(positions[column], type.precision(), type.scale()).toJavaBigDecimal();
  }

  @Override
  public boolean holdsNumbers(int column) {
    return types[column].compareTo(CellType.BYTE) >= 0
        && types[column].compareTo(CellType.DECIMAL) <= 0;
  }

  @Override
  public double number(int column) {
    int at = positions[column];
    if (row.isNullAt(at)) {
      return Double.NaN;
    }
    // Floats and decimals are converted through their digits, to equal their export as text.
    return switch (types[column]) {
      case BYTE -> row.getByte(at);
      case SHORT -> row.getShort(at);
      case INT -> row.getInt(at);
      case LONG -> (double) row.getLong(at);
      case FLOAT -> Double.parseDouble(Float.toString(row.getFloat(at)));
      case DECIMAL -> Double.parseDouble(decimal(column).toString());
      default -> row.getDouble(at);
    };
  }

  @Override
  public boolean holdsTime(int column) {
    return column >= 0
        && (types[column] == CellType.DATE || types[column] == CellType.TIMESTAMP)
        && !row.isNullAt(positions[column]);
  }

  @Override
  public long time(int column) {
    int at = positions[column];
    return types[column] == CellType.DATE
        ? row.getInt(at) * TimeKind.MICROS_PER_DAY
        : row.getLong(at);
  }
}
