package mom.job.internal.spark.input;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.Stream;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.TypedValue;
import mom.job.internal.input.columns.RowCells;
import mom.job.internal.input.rows.Rows;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;

/** A row of Spark seen as cells. Columns keep their numbers in the whole table. Not thread-safe. */
final class FrameRow implements RowCells {
  /** Takes a field that is not null. */
  private interface Decoder {
    void read(InternalRow row, int at, TypedValue value);
  }

  private static final Map<DataType, Decoder> PLAIN =
      Map.of(
          DataTypes.BooleanType,
              (row, at, value) -> value.setText(String.valueOf(row.getBoolean(at))),
          DataTypes.ByteType, (row, at, value) -> value.setWhole(row.getByte(at)),
          DataTypes.ShortType, (row, at, value) -> value.setWhole(row.getShort(at)),
          DataTypes.IntegerType, (row, at, value) -> value.setWhole(row.getInt(at)),
          DataTypes.LongType, (row, at, value) -> value.setWhole(row.getLong(at)),
          DataTypes.FloatType, (row, at, value) -> value.setFloat(row.getFloat(at)),
          DataTypes.DoubleType, (row, at, value) -> value.setDouble(row.getDouble(at)),
          DataTypes.DateType,
              (row, at, value) -> value.setTime(row.getInt(at) * TimeKind.MICROS_PER_DAY, 0),
          DataTypes.TimestampType, (row, at, value) -> value.setTime(row.getLong(at), 0),
          DataTypes.TimestampNTZType, (row, at, value) -> value.setTime(row.getLong(at), 0));

  private final int[] selected;
  private final @Nullable Decoder[] decoders;
  private final TypedValue[] values;

  /** For rows that hold only the {@code selected} columns of a table of these types. */
  FrameRow(DataType[] types, int[] selected) {
    this.selected = selected;
    decoders =
        Arrays.stream(selected).mapToObj(column -> decoder(types[column])).toArray(Decoder[]::new);
    values = Stream.generate(TypedValue::new).limit(types.length).toArray(TypedValue[]::new);
  }

  private static @Nullable Decoder decoder(DataType type) {
    if (type instanceof DecimalType decimal) {
      return (row, at, value) ->
          value.setDecimal(
              row.getDecimal(at, decimal.precision(), decimal.scale()).toJavaBigDecimal());
    }
    return type instanceof StringType || type.equals(DataTypes.NullType)
        ? (row, at, value) -> value.setText(row.getUTF8String(at).getByteBuffer())
        : PLAIN.get(type);
  }

  static boolean canRead(DataType type) {
    return decoder(type) != null;
  }

  /** Moves to a row. A cell of a type that cannot be read is empty. */
  FrameRow at(InternalRow row) {
    for (int at = 0; at < selected.length; at++) {
      Decoder decoder = decoders[at];
      if (decoder == null || row.isNullAt(at)) {
        values[selected[at]].setMissing();
      } else {
        decoder.read(row, at, values[selected[at]]);
      }
    }
    return this;
  }

  Rows over(Iterator<InternalRow> rows) {
    return () -> rows.hasNext() ? at(rows.next()) : null;
  }

  String[] texts() {
    return Arrays.stream(values).map(value -> value.cell().toString()).toArray(String[]::new);
  }

  @Override
  public int width() {
    return values.length;
  }

  @Override
  public Cell cell(int column) {
    return values[column].cell();
  }

  @Override
  public TypedValue typed(int column) {
    return values[column];
  }
}
