package mom.job.internal.spark;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.tables.Table;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** A table's columns and cells in Parquet's types. */
final class ParquetRows extends WriteSupport<@Nullable Object[]> {
  private final String name;
  private final List<Table.Column> columns;
  private @Nullable RecordConsumer consumer;

  ParquetRows(String name, List<Table.Column> columns) {
    this.name = name;
    this.columns = columns;
  }

  @Override
  @SuppressWarnings("deprecation") // Its successor is missing from Spark 3.5's Parquet.
  public WriteContext init(Configuration unused) {
    return new WriteContext(
        new MessageType(name, columns.stream().map(ParquetRows::field).toList()), Map.of());
  }

  private static Type field(Table.Column column) {
    var field =
        switch (column.type()) {
          case TEXT, MIXED_TIME ->
              Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
          case INTEGER, STEP -> Types.optional(PrimitiveTypeName.INT64);
          case NUMBER -> Types.optional(PrimitiveTypeName.DOUBLE);
          case DATE -> Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType());
          case INSTANT ->
              Types.optional(PrimitiveTypeName.INT64)
                  .as(
                      LogicalTypeAnnotation.timestampType(
                          true, LogicalTypeAnnotation.TimeUnit.MICROS));
        };
    return field.named(column.name());
  }

  @Override
  public void prepareForWrite(RecordConsumer consumer) {
    this.consumer = consumer;
  }

  @Override
  public void write(@Nullable Object[] row) {
    RecordConsumer out = Objects.requireNonNull(consumer);
    out.startMessage();
    for (int i = 0; i < row.length; i++) {
      Object cell = row[i];
      if (cell != null) {
        Table.Column column = columns.get(i);
        out.startField(column.name(), i);
        add(out, column.type(), cell);
        out.endField(column.name(), i);
      }
    }
    out.endMessage();
  }

  private static void add(RecordConsumer out, Table.Type type, Object cell) {
    switch (type) {
      case TEXT, MIXED_TIME ->
          out.addBinary(
              Binary.fromString(
                  cell instanceof Table.Time time
                      ? time.kind().format(time.value())
                      : (String) cell));
      case INTEGER -> out.addLong(((Number) cell).longValue());
      case NUMBER -> out.addDouble((Double) cell);
      case STEP, INSTANT -> out.addLong(((Table.Time) cell).value());
      case DATE ->
          out.addInteger(
              Math.toIntExact(Math.floorDiv(((Table.Time) cell).value(), TimeKind.MICROS_PER_DAY)));
    }
  }
}
