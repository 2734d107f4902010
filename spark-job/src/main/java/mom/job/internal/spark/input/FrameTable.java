package mom.job.internal.spark.input;

import static org.apache.spark.sql.functions.col;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mom.job.internal.BadInputException;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.FlatIterator;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.TimeFormat;
import mom.job.internal.input.columns.ColumnRoles;
import mom.job.internal.input.columns.ColumnSample;
import mom.job.internal.input.rows.Rows;
import mom.job.internal.input.rows.TimeWindow;
import mom.job.internal.spark.SparkEngine;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** A data frame whose columns are addressed by number, since users' names may hold anything. */
final class FrameTable {
  private static final int SAMPLED = 100;

  private final SparkEngine engine;
  private final Dataset<Row> rows;
  private final String[] names;
  private final DataType[] types;

  FrameTable(SparkEngine engine, Dataset<Row> table) {
    this.engine = engine;
    names = table.columns();
    types = types(table.schema());
    rows =
        table.toDF(IntStream.range(0, names.length).mapToObj(i -> "c" + i).toArray(String[]::new));
  }

  static DataType[] types(StructType schema) {
    return Arrays.stream(schema.fields()).map(StructField::dataType).toArray(DataType[]::new);
  }

  /** The columns with their first cells. */
  List<ColumnSample> columns() {
    // A local copy, so that the task does not capture this table.
    DataType[] all = types;
    int[] plain = IntStream.range(0, all.length).filter(i -> FrameRow.canRead(all[i])).toArray();
    // Arrays, because Kryo cannot read immutable lists back.
    List<String[]> sample =
        internal(select(rows, plain))
            .mapPartitions(
                partition -> {
                  FrameRow cells = new FrameRow(all, plain);
                  return new FlatIterator<InternalRow, String[]>(
                      partition, row -> List.<String[]>of(cells.at(row).texts()).iterator());
                })
            .take(SAMPLED);

    return columns(names, sample);
  }

  static List<ColumnSample> columns(String[] names, List<String[]> sample) {
    return IntStream.range(0, names.length)
        .mapToObj(
            i -> ColumnSample.of(i, names[i], "", sample.stream().map(row -> row[i]).toList()))
        .toList();
  }

  /** Returns one element for each partition: its rows, as {@link #narrowed} leaves them. */
  Data<Rows> rows(ColumnRoles roles, TimeWindow window, TimeFormat format) {
    DataType[] all = types;
    return engine
        .wrap(internal(narrowed(roles, window, format)))
        .mapPartitions(
            (partition, own) -> List.of(new FrameRow(all, roles.used()).over(own)).iterator());
  }

  /** The columns that have a role, and no more rows than the window needs. */
  Dataset<Row> narrowed(ColumnRoles roles, TimeWindow window, TimeFormat format) {
    for (int column : roles.required()) {
      if (!FrameRow.canRead(types[column])) {
        throw new BadInputException(
            "the column %s has the type %s. Cast it to a number, string, date or timestamp, or name another column."
                .formatted(Cell.shown(names[column]), types[column].simpleString()));
      }
    }
    int time = roles.soleTime();
    return select(
        time < 0
            ? rows
            : rows.filter(WindowFilter.of(col("c" + time), types[time], window, format)),
        roles.used());
  }

  private static Dataset<Row> select(Dataset<Row> from, int[] columns) {
    return from.select(Arrays.stream(columns).mapToObj(i -> col("c" + i)).toArray(Column[]::new));
  }

  /** Unlike {@code Row}, internal rows box nothing and convert no time to the JVM's zone. */
  private static JavaRDD<InternalRow> internal(Dataset<Row> rows) {
    return rows.queryExecution().toRdd().toJavaRDD();
  }
}
