package mom.job.internal.spark.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mom.job.internal.BadInputException;
import mom.job.internal.input.InputFiles;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.Printed;
import mom.job.internal.input.Reading;
import mom.job.internal.input.cell.TimeFormat;
import mom.job.internal.input.columns.RoleGuess;
import mom.job.internal.input.parquet.ParquetInput;
import mom.job.internal.input.rows.TimeWindow;
import mom.job.internal.spark.SparkEngine;
import mom.job.testing.LocalSpark;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrameInputTest {
  private final SparkSession spark = LocalSpark.session();
  private final SparkEngine engine = LocalSpark.engine();
  private final List<String> notes = new ArrayList<>();
  @TempDir Path folder;

  private Dataset<Row> rows(String columns, String values) {
    return spark.sql("select * from values " + values + " as t(" + columns + ")");
  }

  private List<String> read(Dataset<Row> rows, InputOptions options) {
    return FrameInput.read(engine, rows, "t", options, notes::add)
        .map(input -> Printed.lines(input.survey(engine).series()))
        .orElse(List.of());
  }

  private List<String> parquet(Path path, InputOptions options) {
    options.inputs = List.of(path.toString());
    return Printed.lines(
        ParquetInput.read(
                engine,
                InputFiles.list(engine.storage(), List.of(path.toString()), null),
                options,
                new SparkSettings(),
                notes::add)
            .series());
  }

  @Test
  void readsPartitionFoldersAsExactIdsWithDatesAndDecimals() {
    Path table = folder.resolve("my prices [1]");
    rows(
            "ticker, date, `adj.close`, close, tags",
            "('007', date'2020-01-14', 2.50bd, 9, array(1)), ('7', date'2020-01-13', 3.10bd, 9, array(1)),"
                + " ('007', date'2020-01-13', 0.10bd, 9, array(1)), ('BRK/B', date'2020-01-13', 4bd, 9, array(1)),"
                + " ('BRK/B', date'2020-01-14', null, 9, array(1))")
        .write()
        .partitionBy("ticker")
        .parquet(table.toString());

    assertThat(parquet(table, new InputOptions()))
        .containsExactly(
            "007: 2020-01-13=0.1 2020-01-14=2.5", "7: 2020-01-13=3.1", "BRK/B: 2020-01-13=4.0");
    assertThat(notes)
        .containsExactly(table + ": guessed id 'ticker', time 'date', value 'adj.close'");
  }

  @Test
  void namesSeriesByTheirFilesAndLetsADamagedOneFailAlone() throws IOException {
    Path files = Files.createDirectory(folder.resolve("files"));
    Path written = folder.resolve("lone.parquet");
    rows("rain", "('wet'), (null), ('NA')").coalesce(1).write().parquet(written.toString());
    try (Stream<Path> parts = Files.list(written)) {
      Path part =
          parts.filter(file -> file.toString().endsWith(".parquet")).findFirst().orElseThrow();
      Files.copy(part, files.resolve("^A 1%.parquet"));
      Files.write(files.resolve("cut.parquet"), Arrays.copyOf(Files.readAllBytes(part), 50));
    }

    assertThat(parquet(written, new InputOptions())).containsExactly("lone: 1=[wet] 2=? 3=[NA]");
    assertThat(parquet(files, new InputOptions()))
        .satisfiesExactly(
            good -> assertThat(good).isEqualTo("^A 1%: 1=[wet] 2=? 3=[NA]"),
            bad -> assertThat(bad).startsWith("cut failed: cut.parquet: it is not Parquet"));
  }

  @Test
  void joinsFilesWhoseColumnsDifferAndFindsTheIndexOfPandas() {
    rows("close, __index_level_0__", "(1.5d, 347155200000000000L)")
        .write()
        .parquet(folder.resolve("a").toString());
    rows("close, volume, __index_level_0__", "(2L, 7, 1578873600000000000L)")
        .write()
        .parquet(folder.resolve("b").toString());

    assertThat(parquet(folder, new InputOptions()))
        .containsExactly("a: 1981-01-01=1.5", "b: 2020-01-13=2.0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "timestamp'2020-01-13 10:30:00+01:00'; timestamp'2020-01-14 00:00:00Z'",
        "timestamp_ntz'2020-01-13 09:30:00'; timestamp_ntz'2020-01-14 00:00:00'",
        "'13/01/2020 09:30'; '14/01/2020 00:00'",
        "1578907800000L; 1578960000000L"
      })
  void readsTimesInUtcWhateverTheSessionsZone(String times) {
    String[] two = times.split(";", -1);
    spark.conf().set("spark.sql.session.timeZone", "Asia/Tokyo");
    try {
      Dataset<Row> rows = rows("time, price", "(" + two[0] + ", 1.1f), (" + two[1] + ", 2f)");
      assertThat(read(rows, Reading.options("--from 2020-01-13T09:30:00Z --to 2020-01-13")))
          .containsExactly("t: 2020-01-13T09:30:00Z=1.1");
    } finally {
      spark.conf().set("spark.sql.session.timeZone", "UTC");
    }
  }

  @Test
  void appliesTheRulesOfTextToDuplicatesAndFaults() {
    Dataset<Row> rows =
        rows(
            "id, t, value",
            "(1, 1, '1,5'), (1, 1, '1,5'), (1, 2, 'NA'), (2, 1, '2,5'), (2, 1, '3,5'), (3, null, '1'), (4, 1, 'oops')");

    assertThat(read(rows, new InputOptions()))
        .satisfiesExactly(
            one -> assertThat(one).isEqualTo("1: 1=1.5"),
            two ->
                assertThat(two).startsWith("2 failed: two different values at step 1: 2.5 and 3.5"),
            three -> assertThat(three).startsWith("3 failed: a row has no time"),
            four -> assertThat(four).startsWith("4 failed: a row has 'oops'"));
  }

  @Test
  void guessesBarsAndPassesOverOneOfAnotherType() {
    Dataset<Row> rows =
        rows("t, adj_close, close, high, low, volume", "(1, 5d, 10, 12f, 8bd, array(1))");
    assertThat(read(rows, Reading.options("--bars"))).containsExactly("t: 1=5.0(6.0 4.0 ?)");
  }

  @Test
  void aFrameWithoutValuesHasNoSeries() {
    Dataset<Row> rows = rows("id, t, value", "('a', 1, cast(null as double)), (null, null, null)");
    for (Dataset<Row> frame :
        List.of(rows, rows.limit(0), rows.selectExpr("id", "t", "null as value"))) {
      assertThat(read(frame, Reading.options("--id id --time t --value value"))).isEmpty();
    }
  }

  @Test
  void readsAWideViewOfTheCatalog() {
    rows("date, A, B", "(20200113, 1.5d, null), (20200114, 2.5d, 7), (20200115, 3.5d, 8)")
        .createOrReplaceTempView("wide_prices");
    InputOptions options = Reading.options("--wide --to 2020-01-14");

    assertThat(Printed.lines(FrameInput.table(engine, "wide_prices", options, notes::add).series()))
        .containsExactly("A: 2020-01-13=1.5 2020-01-14=2.5", "B: 2020-01-14=7.0");
    assertThatThrownBy(() -> FrameInput.table(engine, "absent", options, notes::add))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("absent")
        .hasMessageContaining("cannot be found");
  }

  @Test
  void pushesColumnsAndTheWindowDownToTheScan() throws IOException {
    String table = folder.resolve("table").toString();
    rows(
            "day, stamp, local, epoch, close, volume",
            "('2020-01-13', timestamp'2020-01-13', timestamp_ntz'2020-01-13', 1578873600L, 1.5d, 7)")
        .selectExpr("*", "to_date(day) as date")
        .write()
        .partitionBy("day")
        .parquet(table);
    FrameTable frame = new FrameTable(engine, spark.read().parquet(table));
    List<mom.job.internal.input.columns.ColumnSample> columns = frame.columns();
    spark.conf().set("spark.sql.maxMetadataStringLength", 1000);

    for (String time : List.of("date", "stamp", "local", "epoch", "day")) {
      InputOptions options =
          Reading.options("--time " + time + " --value close --from 2020-01-02 --to 2020-01-20");
      TimeFormat format = TimeFormat.of(time.equals("epoch") ? "epoch-seconds" : null);
      String plan =
          frame
              .narrowed(RoleGuess.of(columns, options, false), TimeWindow.of(options), format)
              .queryExecution()
              .executedPlan()
              .toString();

      assertThat(plan.substring(plan.indexOf("ReadSchema")))
          .contains("close")
          .doesNotContain("volume");
      assertThat(plan)
          .containsPattern(
              time.equals("day")
                  ? "PartitionFilters: \\[[^\\]]*>= 2020-01-02"
                  : "PushedFilters: .*GreaterThanOrEqual\\("
                      + time
                      + ",.*LessThanOrEqual\\("
                      + time);
    }
  }

  @Test
  void readsTextInSparksTasksAsOnThreads() throws IOException {
    Files.writeString(folder.resolve("a.csv"), "id;date;close\nx;14.01.2020;2,5\ny;13.01.2020;7\n");
    Files.writeString(folder.resolve("b.csv"), "id,date,close\nx,2020-01-13,1.5\n");
    Files.writeString(folder.resolve("c.csv"), "");
    InputOptions options = Reading.options("", folder.toUri() + "*.csv");

    assertThat(Printed.lines(Reading.read(engine, options, notes::add).series()))
        .containsExactly(
            "c failed: c.csv: it is empty.",
            "x: 2020-01-13=1.5 2020-01-14=2.5",
            "y: 2020-01-13=7.0");
  }
}
