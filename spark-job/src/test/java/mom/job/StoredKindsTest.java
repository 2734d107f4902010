package mom.job;

import static mom.job.StoredFormatsTest.assertSameNumbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import mom.job.ml.MomModel;
import mom.job.testing.LocalSpark;
import mom.job.testing.Mom;
import mom.job.testing.Published;
import mom.job.testing.Row;
import org.apache.spark.ml.linalg.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Each kind of model, as release 1.1.0 stored it. The run ends on {@link #FITTED_TO} and the
 * tracker on {@link #TRACKED_TO}; {@code tracked.csv} holds that release's answers to the rest.
 */
class StoredKindsTest {
  private static final Path RELEASE = Path.of("src/test/resources/fixtures/1.1.0").toAbsolutePath();
  private static final Path PRICES = RELEASE.resolve("prices.csv");
  private static final String FITTED_TO = "2021-04-09";
  private static final String TRACKED_TO = "2021-04-23";

  enum Kind {
    VOLATILITY("volatility", "--value close", ""),
    STUDENT_T("student-t", "--value close --covariate rate", ""),
    VECTOR("vector", "--value close --value bond", ""),
    VOLATILITY_POOL("volatility-pool", "--value close", "--pool --bins-per-series"),
    GAUSSIAN_POOL("gaussian-pool", "--value close", "--pool --bins-per-series"),
    BINNED_POOL("binned-pool", "--value close", "--pool --bins-per-series");

    private final String folder;
    private final String columns;
    private final String pooling;

    Kind(String folder, String columns, String pooling) {
      this.folder = folder;
      this.columns = columns;
      this.pooling = pooling;
    }

    Path file(String name) {
      return RELEASE.resolve(folder).resolve(name);
    }

    Published run() {
      return new Published(file("run"));
    }
  }

  @TempDir Path folder;

  private Published write(String command, Kind kind, Object... options) {
    Published output = new Published(folder.resolve(command));
    List<Object> files = List.of("--input", PRICES, "--output", output, "--no-report");
    Mom.run(command, files, Mom.words(kind.columns), List.of(options)).expect(0);
    return output;
  }

  private static String[] columns(List<Row> stored, String pattern) {
    return stored.get(0).cells().keySet().stream()
        .filter(name -> name.matches(pattern))
        .toArray(String[]::new);
  }

  private static List<Row> track(Kind kind, Object... options) throws IOException {
    String prices = Files.readString(PRICES);
    List<String> columns = Mom.words(kind.columns);
    return Row.parse(
        Mom.reading(prices, "track", "--model", kind.run(), columns, List.of(options))
            .expect(0)
            .out());
  }

  private static void assertTrackedAsStored(Kind kind, List<Row> answers) throws IOException {
    List<Row> stored = Row.parse(Files.readString(kind.file("tracked.csv")));
    assertThat(Row.texts(answers, "time")).isEqualTo(Row.texts(stored, "time"));
    assertSameNumbers(answers, stored, columns(stored, "log_score|filtered_.*"));
  }

  @ParameterizedTest
  @EnumSource
  void theModelsGiveTheStoredRegimesAndRisk(Kind kind) throws IOException {
    // The stored risk took the last covariate for the next one.
    List<Object> future =
        kind == Kind.STUDENT_T
            ? List.of(
                "--future", Files.writeString(folder.resolve("future.csv"), "step,rate\n1,-0.6\n"))
            : List.of();
    Published applied = write("apply", kind, "--model", kind.run(), "--to", FITTED_TO, future);
    List<Row> regimes = kind.run().table("regimes");
    assertSameNumbers(
        applied.table("regimes"),
        regimes,
        columns(regimes, "log_score|filtered_.*|smoothed_.*|viterbi"));
    List<Row> risk = Row.where(kind.run().table("risk"), "step", "1");
    assertSameNumbers(
        Row.where(applied.table("risk"), "step", "1"),
        risk,
        columns(risk, "mean|volatility|quantile_.*|shortfall_.*"));
  }

  @Test
  void aFilterWithoutPastCovariatesSaysSo() throws IOException {
    Published run = Kind.STUDENT_T.run();
    assertThat(
            Mom.reading(
                    Files.readString(PRICES),
                    "track",
                    "--model",
                    run,
                    "--value",
                    "close",
                    "--from",
                    "2021-04-10")
                .expect(0)
                .err())
        .containsOnlyOnce("\"SIM-BANK\": after line")
        .containsOnlyOnce("\"SIM-TECH\": after line")
        .contains("too few to forecast them");
    assertThat(Mom.run("simulate", "--model", run, "--from-last", "--length", 1).expect(0).err())
        .contains("too few to forecast them");
  }

  @ParameterizedTest
  @EnumSource
  void theTrackerGoesOn(Kind kind) throws IOException {
    Path state = Files.copy(kind.file("tracker.json"), folder.resolve("tracker.json"));
    assertTrackedAsStored(kind, track(kind, "--state", state));
  }

  @ParameterizedTest
  @EnumSource
  void aNewTrackerGoesOnFromTheLastFilterOfTheRun(Kind kind) throws IOException {
    assertTrackedAsStored(
        kind,
        track(kind, "--from", "2021-04-10").stream()
            .filter(row -> row.text("time").compareTo(TRACKED_TO) > 0)
            .toList());
  }

  @ParameterizedTest
  @EnumSource
  void theNextNightStartsWarm(Kind kind) {
    Published next = write("fit", kind, "--previous", kind.run(), Mom.words(kind.pooling));
    assertThat(next.count("warm_started")).isEqualTo(kind.run().count("models"));
    assertThat(Stream.of("stale", "revised", "new", "vanished").map(next::count)).containsOnly(0L);
    assertThat(Row.texts(next.table("states"), "state"))
        .isEqualTo(Row.texts(kind.run().table("states"), "state"));
  }

  @ParameterizedTest
  @EnumSource(names = {"VOLATILITY", "STUDENT_T"})
  void theSparkModelGivesTheStoredFilterAndCanBeSavedAgain(Kind kind) throws IOException {
    org.apache.spark.sql.Dataset<?> prices =
        LocalSpark.session()
            .read()
            .schema("ticker string, date date, close double, bond double, rate double")
            .option("header", true)
            .csv(PRICES.toString())
            .where("date <= '" + FITTED_TO + "'");
    String copy = folder.resolve("copy").toString();
    MomModel.load(kind.file("spark-ml-model").toString()).save(copy);
    List<Row> stored = kind.run().table("regimes");
    List<org.apache.spark.sql.Row> rows =
        MomModel.load(copy)
            .transform(prices)
            .where("date >= '" + stored.get(0).text("time") + "'")
            .orderBy("ticker", "date")
            .collectAsList();
    assertThat(rows.stream().mapToDouble(row -> row.<Double>getAs("regime_log_score")).toArray())
        .containsExactly(Row.numbers(stored, "log_score"), within(1e-12));
    assertThat(
            rows.stream()
                .mapToDouble(row -> row.<Vector>getAs("regime_filtered").apply(1))
                .toArray())
        .containsExactly(Row.numbers(stored, "filtered_1"), within(1e-12));
  }
}
