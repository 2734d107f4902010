package mom.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mom.job.ml.MomModel;
import mom.job.testing.LocalSpark;
import mom.job.testing.Mom;
import mom.job.testing.Published;
import mom.job.testing.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a release stored must open in every later version. The fixtures are never rewritten. */
class StoredFormatsTest {
  private static final Path FORMAT_1 =
      Path.of("src/test/resources/fixtures/format-1").toAbsolutePath();
  private static final Path PRICES = FORMAT_1.resolve("prices.csv");
  private static final Published RUN = new Published(FORMAT_1.resolve("run"));

  @TempDir Path folder;

  private Published write(String command, String option, Object... more) {
    Published output = new Published(folder.resolve("output"));
    Mom.run(command, option, RUN, "--input", PRICES, "--output", output, Arrays.asList(more))
        .expect(0);
    return output;
  }

  static void assertSameNumbers(List<Row> actual, List<Row> stored, String... columns) {
    for (String column : columns) {
      assertThat(Row.numbers(actual, column))
          .as(column)
          .isNotEmpty()
          .containsExactly(Row.numbers(stored, column), within(1e-12));
    }
  }

  @Test
  void aRunDirectoryGivesItsModels() {
    assertSameNumbers(
        write("apply", "--model").table("regimes"),
        RUN.table("regimes"),
        "symbol",
        "log_score",
        "smoothed_1",
        "viterbi");
  }

  @Test
  void aRunDirectoryServesAsThePreviousRun() {
    Published next = write("fit", "--previous", "--prior", 1, "--restarts", 1);
    assertThat(Stream.of("warm_started", "stale", "revised", "new", "changed").map(next::count))
        .containsExactly(2L, 2L, 0L, 0L, 0L);
    assertThat(next.edges("SIM-TECH")).isEqualTo(RUN.edges("SIM-TECH"));
  }

  @Test
  void aTrackerGoesOnFromItsThirtiethRows() throws IOException {
    Path state = Files.copy(FORMAT_1.resolve("tracker.json"), folder.resolve("tracker.json"));
    List<Row> answers =
        Row.parse(
            Mom.reading(Files.readString(PRICES), "track", "--model", RUN, "--state", state)
                .expect(0)
                .out());
    List<Row> stored =
        Stream.of("SIM-BANK", "SIM-TECH")
            .flatMap(id -> RUN.table("regimes", id).stream().skip(29))
            .toList();
    assertSameNumbers(answers, stored, "log_score", "filtered_1");
  }

  @Test
  void aSparkModelLoadsAndTransforms() {
    org.apache.spark.sql.Dataset<?> prices =
        LocalSpark.session()
            .read()
            .schema("ticker string, date date, close double")
            .option("header", true)
            .csv(PRICES.toString());
    double[] scores =
        MomModel.load(FORMAT_1.resolve("spark-ml-model").toString())
            .transform(prices)
            .where("regime_symbol is not null")
            .orderBy("ticker", "date")
            .collectAsList()
            .stream()
            .mapToDouble(row -> row.<Double>getAs("regime_log_score"))
            .toArray();
    assertThat(scores)
        .containsExactly(Row.numbers(RUN.table("regimes"), "log_score"), within(1e-12));
  }

  @Test
  void aNewerRunDirectoryIsRefused() throws IOException {
    Files.writeString(
        folder.resolve("run.json"),
        RUN.text("run.json").replaceFirst("\"format\" : 1", "\"format\" : 99"));
    assertThat(Mom.run("simulate", "--model", folder, "--length", 1).expect(2).err())
        .contains("format 99", "upgrade");
  }

  @Test
  void trackSaysWhatTheRunLacks() {
    assertThat(
            Mom.reading("ticker,date,close\nSIM-BANK,2099-01-01,5\n", "track", "--model", RUN)
                .expect(0)
                .err())
        .contains("does not hold its last filter");
  }

  @ParameterizedTest
  @CsvSource({
    "models.jsonl, true",
    "series.jsonl, true",
    "models.jsonl, false",
    "series.jsonl, false"
  })
  void aRunThatHasLostALineIsRefused(String file, boolean released) throws IOException {
    Path run =
        released ? Files.createDirectory(folder.resolve("copy")) : write("fit", "--init").folder();
    for (String name :
        released ? List.of("run.json", "models.jsonl", "series.jsonl") : List.<String>of()) {
      Files.copy(RUN.folder().resolve(name), run.resolve(name));
    }
    Files.write(run.resolve(file), Files.readAllLines(run.resolve(file)).subList(0, 1));
    assertThat(Mom.run("simulate", "--model", run, "--length", 1).expect(2).err())
        .contains("is damaged", file);
  }

  @Test
  void aContinuousRunAndItsTrackerGoOn() throws IOException {
    Published stored = new Published(FORMAT_1.resolveSibling("format-2/run"));
    Published applied = new Published(folder.resolve("applied"));
    Mom.run("apply", "--model", stored, "--input", PRICES, "--output", applied).expect(0);
    assertSameNumbers(
        applied.table("regimes"), stored.table("regimes"), "log_score", "smoothed_1", "viterbi");
    Path state =
        Files.copy(
            FORMAT_1.resolveSibling("format-2/tracker.json"), folder.resolve("tracker.json"));
    List<Row> answers =
        Row.parse(
            Mom.reading(Files.readString(PRICES), "track", "--model", stored, "--state", state)
                .expect(0)
                .out());
    assertSameNumbers(
        Row.where(answers, "id", "SIM-BANK"),
        stored.table("regimes", "SIM-BANK").stream().skip(28).toList(),
        "log_score",
        "filtered_1");
    assertThat(
            Row.parse(
                    Mom.reading(
                            "ticker,date,close\nSIM-BANK,2099-01-01,50\n",
                            "track",
                            "--model",
                            stored)
                        .expect(0)
                        .out())
                .get(0)
                .number("log_score"))
        .isNotZero();
  }
}
