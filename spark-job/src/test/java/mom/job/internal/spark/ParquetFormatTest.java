package mom.job.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.tables.Table;
import mom.job.internal.tables.Table.Column;
import mom.job.internal.tables.Table.Time;
import mom.job.testing.Folders;
import mom.job.testing.LocalSpark;
import mom.job.testing.Tables;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParquetFormatTest {
  @TempDir Path folder;

  private static Iterable<Object[]> rows(int n) {
    long day = TimeKind.MICROS_PER_DAY;
    return List.<Object[]>of(
        new Object[] {
          n == 1 ? "=é" : null,
          n,
          n == 1 ? 0.1 : Double.NEGATIVE_INFINITY,
          new Time(TimeKind.STEP, n),
          new Time(TimeKind.DATE, -n * day),
          new Time(TimeKind.INSTANT, n * day + 5),
          new Time(TimeKind.DATE, 0)
        });
  }

  @Test
  void sparkReadsBackTypedColumns() throws IOException {
    List<Column> columns =
        Stream.of(Table.Type.values()).map(type -> new Column(type.name(), type)).toList();
    try (SparkEngine engine = LocalSpark.engine()) {
      Tables.write(
          engine,
          engine.distribute(List.of(1, 2), 2),
          List.of(
              new Table<Integer>("all", columns, ParquetFormatTest::rows),
              new Table<Integer>("none", columns, n -> List.of())),
          new ParquetFormat(),
          folder.toString());
    }
    Dataset<Row> all = LocalSpark.session().read().parquet(folder + "/all.parquet");
    assertThat(all.schema().simpleString())
        .isEqualTo(
            "struct<TEXT:string,INTEGER:bigint,NUMBER:double,STEP:bigint,DATE:date,INSTANT:timestamp,MIXED_TIME:string>");
    String[] asText =
        Stream.of(all.columns()).map(name -> "string(`" + name + "`)").toArray(String[]::new);
    assertThat(all.selectExpr(asText).collectAsList().stream().map(row -> row.mkString("|")))
        .containsExactlyInAnyOrder(
            "=é|1|0.1|1|1969-12-31|1970-01-02 00:00:00.000005|1970-01-01",
            "null|2|-Infinity|2|1969-12-30|1970-01-03 00:00:00.000005|1970-01-01");
    Dataset<Row> none = LocalSpark.session().read().parquet(folder + "/none.parquet");
    assertThat(none.schema()).isEqualTo(all.schema());
    assertThat(none.collectAsList()).isEmpty();
    assertThat(Folders.names(folder.resolve("all.parquet")))
        .containsExactly("part-00000.snappy.parquet");
    assertThat(Folders.names(folder.resolve("none.parquet")))
        .containsExactly("part-00000.snappy.parquet");
  }
}
