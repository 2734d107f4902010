package mom.job;

import static mom.job.testing.Cases.VOLATILITY;
import static mom.job.testing.Cases.quantile;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mom.job.testing.Cases;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The options that shape {@code risk.csv}, and the paths that agree with it. */
class RiskTest {
  /** One normal regression, whose forecasts can be written down. */
  private static final List<String> REGRESSION =
      Mom.words("--observations gaussian --states 1 --order 0 --no-report");

  private static final List<String> BETA = Mom.words("--value return --covariate market");

  @TempDir Path folder;

  private Path future(String lines) throws IOException {
    return Files.writeString(folder.resolve("future.csv"), lines.replace('/', '\n') + "\n");
  }

  private static double parameter(Published run, String name) {
    return Row.where(run.table("parameters"), "parameter", name).get(0).number("estimate");
  }

  @Test
  void moreQuantilesFollowTheUsualColumns() throws IOException {
    Path input = Cases.copy("units-fraction", folder);
    Published run = Mom.write("fit", input, REGRESSION, "--quantiles", "0.025,0.01,0.99,0.025");
    assertThat(run.text("risk.csv").lines().findFirst().orElseThrow())
        .endsWith(",shortfall_05,quantile_025,quantile_99,shortfall_025,shortfall_99");
    Row next = run.table("risk").get(0);
    // The quantiles and tail means of the standard normal distribution, from tables.
    assertThat(
            Stream.of("quantile_025", "quantile_99", "shortfall_025", "shortfall_99")
                .mapToDouble(
                    name -> (next.number(name) - next.number("mean")) / next.number("volatility"))
                .toArray())
        .containsExactly(new double[] {-1.959964, 2.326348, -2.337803, 2.665214}, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1", "2.5", "-0.1", "NaN", "low"})
  void aLevelMustBeAProbability(String level) {
    assertThat(
            Mom.run("fit", "--input", "x.csv", "--output", folder, "--quantiles=" + level)
                .expect(2)
                .err())
        .contains("--quantiles");
  }

  @Test
  void anUnknownCovariateLeavesALoss() throws IOException {
    Published run = Mom.write("fit", Cases.copy("market-beta", folder), VOLATILITY, BETA);
    assertThat(quantile(run, "market-beta", 1)).isBetween(-0.06, -0.025);
    assertThat(quantile(run, "market-beta", 5)).isBetween(-0.12, -0.05);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "step,market/1,0.01/2,-0.03/9,1",
        "Date;Market/2020-11-17;-0,03/2020-11-16;0,01/2020-11-18;",
        "id,step,market/,1,0.5/,2,-0.03/market-beta,1,0.01/market-beta,2,NA"
      })
  void givenCovariatesMoveTheMeanAndLaterOnesAreUnknown(String lines) throws IOException {
    Path input = Cases.copy("market-beta", folder);
    Published run = Mom.write("fit", input, REGRESSION, BETA, "--future", future(lines));
    assertThat(run.count("warned")).isZero();
    double scale = parameter(run, "scale");
    List<Row> risk = run.table("risk");
    assertThat(risk.get(1).number("mean"))
        .isCloseTo(
            2 * parameter(run, "intercept") - 0.02 * parameter(run, "covariate:market"),
            within(1e-12));
    assertThat(risk.get(1).number("volatility")).isCloseTo(scale * Math.sqrt(2), within(1e-12));
    assertThat(risk.get(2).number("volatility")).isGreaterThan(1.3 * scale * Math.sqrt(3));
  }

  @Test
  void seriesOfAPoolWithOneFilterKeepTheirOwnFutures() throws IOException {
    Path input = underIds("market-beta", 2);
    Path future = future("id,step,market/S0,1,0.01/S1,1,-0.01");
    Published run =
        Mom.write("fit", input, REGRESSION, BETA, "--pool", "--threads", 1, "--future", future);
    assertThat(quantile(run, "S0", 1) - quantile(run, "S1", 1))
        .isCloseTo(0.02 * parameter(run, "covariate:market"), within(1e-9));
  }

  /**
   * Writes the case {@code market-beta} as the series {@code name}, whose covariate has that name
   * too.
   */
  private Path withCovariate(String name) throws IOException {
    List<String> lines = Files.readAllLines(Cases.copy("market-beta", folder));
    lines.set(0, lines.get(0).replace("market", name));
    return Files.write(
        Files.createDirectories(folder.resolve("named")).resolve(name + ".csv"), lines);
  }

  @Test
  void eachModelTakesItsOwnColumnsOfTheFuture() throws IOException {
    Path rate = withCovariate("rate");
    Path both = withCovariate("market").getParent();
    int column = List.of(Files.readAllLines(rate).get(0).split(",", -1)).indexOf("rate") + 1;
    List<Object> options =
        List.of(
            REGRESSION,
            "--value",
            "return",
            "--covariate",
            column,
            "--future",
            future("step,market,rate/1,0.01,-0.01"));
    Published run = Mom.write("fit", both, options);
    assertThat(quantile(run, "market", 1) - quantile(run, "rate", 1))
        .isCloseTo(0.02 * parameter(run, "covariate:market"), within(1e-9));

    Files.writeString(rate, "2020-11-16,x,x\n", StandardOpenOption.APPEND);
    Published broken = Mom.writeExpecting(3, "fit", both, options);
    assertThat(quantile(broken, "market", 1)).isEqualTo(quantile(run, "market", 1));
    assertThat(broken.manifest().field("warnings").items().get(0).text())
        .contains("the column \"rate\"");
  }

  @Test
  void aCovariateMayBeNamedLikeAnId() throws IOException {
    Path input = withCovariate("stock");
    List<Object> options = List.of("--value", "return", "--future", future("step,stock/1,0.01"));
    Published fit = Mom.write("fit", input, REGRESSION, options, "--covariate", "stock");
    double mean = parameter(fit, "intercept") + 0.01 * parameter(fit, "covariate:stock");
    for (Published run :
        List.of(
            fit,
            Mom.write("apply", input, options, "--model", fit),
            Mom.write("fit", input, options, "--previous", fit))) {
      assertThat(run.table("risk").get(0).number("mean")).isCloseTo(mean, within(1e-7));
    }
  }

  @Test
  void theSummaryTellsOfTheFutureAndTheReportHidesItsPath() throws IOException {
    Path output = folder.resolve("run");
    List<Object> files =
        List.of(
            "--input",
            Cases.copy("market-beta", folder),
            "--output",
            output,
            "--future",
            future("step,market/1,0.01"));
    assertThat(Mom.run("fit", files, "--observations", "gaussian", BETA).expect(0).err())
        .contains("forecasts take covariates from --future");
    assertThat(new Published(output).text("report.html")).doesNotContain("future.csv");
  }

  @Test
  void timesThatLeaveOutADayAreWarnedOf() throws IOException {
    Path input = Cases.copy("market-beta", folder);
    Path future = future("date,market/2020-11-18,0.01");
    assertThat(Mom.write("fit", input, REGRESSION, BETA, "--future", future).text("summary.csv"))
        .contains("leave out times before 2020-11-18, which it takes for step 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "step,markets/1,0.01 | the column \"markets\"",
        "id,step,market/other,1,0.01 | line 2 has the id \"other\"",
        "step,market/0,0.01 | line 2 has the step '0'",
        "step,market/1.5,0.01 | line 2 has the step '1.5'",
        "step,market/751,0.01 | beyond --horizon 5",
        "step,market/1,0.01/1,0.02 | line 3 is for the same step as line 2",
        "step,market/1,0.01/2,up | line 3 has 'up' for 'market'",
        "date,market/2020-11-13,0.01 | line 2 of --future is not after its last row, 2020-11-13",
        "time,market/751,0.01 | is not written like its last row",
        "market/0.01 | it needs a header with step or time"
      })
  void aFaultyFutureIsRefused(String lines, String complaint) throws IOException {
    List<Object> files =
        List.of("--input", Cases.copy("market-beta", folder), "--output", folder.resolve("run"));
    assertThat(Mom.run("fit", files, REGRESSION, BETA, "--future", future(lines)).expect(2).err())
        .contains(complaint);
  }

  /** Returns a case's rows under the ids S0, S1 and so on. */
  private Path underIds(String name, int ids) throws IOException {
    List<String> lines = Files.readAllLines(Cases.copy(name, folder));
    List<String> all = new ArrayList<>(List.of("id," + lines.get(0).replace("id,", "")));
    for (int id = 0; id < ids; id++) {
      for (String line : lines.subList(1, lines.size())) {
        all.add("S" + id + "," + line.replace("FUND,", ""));
      }
    }
    return Files.write(folder.resolve("copies.csv"), all);
  }

  @Test
  void equalDataGivesEqualRiskWhateverItsId() throws IOException {
    Published run = Mom.write("fit", underIds("units-fraction", 30), VOLATILITY, "--horizon", 2);
    List<Row> second = Row.where(run.table("risk"), "step", "2");
    assertThat(second).hasSize(30);
    assertThat(second.stream().map(row -> row.text("quantile_01") + row.text("shortfall_01")))
        .containsOnly(second.get(0).text("quantile_01") + second.get(0).text("shortfall_01"));
  }

  private static void assertPathsAgreeWithRisk(Published run, String id, double last) {
    List<String> options = Mom.words("--from-last --length 5 --series 4000");
    double[] sums =
        Row.parse(Mom.run("simulate", "--model", run, options).expect(0).out()).stream()
            .filter(row -> row.text("id").startsWith(id + "-") && row.text("time").equals("5"))
            .mapToDouble(row -> Math.log(row.number("value") / last))
            .sorted()
            .toArray();
    Row risk = run.table("risk", id).get(4);
    assertThat(sums).hasSize(4000);
    assertThat(sums[39]).isCloseTo(risk.number("quantile_01"), withinPercentage(12));
    assertThat(Arrays.stream(sums).average().orElseThrow())
        .isCloseTo(risk.number("mean"), within(0.06 * risk.number("volatility")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"volatility", "student-t", "markov"})
  void pathsGoOnFromTheLastFilterAndPrice(String kind) throws IOException {
    Published run = Mom.write("fit", Cases.copy("volatile-today", folder), "--observations", kind);
    assertPathsAgreeWithRisk(run, "volatile-today", 38.766);
  }

  @Test
  void eachSeriesOfAPoolHasItsOwnPaths() throws IOException {
    Published run =
        Mom.write(
            "fit", Cases.copy("mixed-pool", folder), VOLATILITY, "--pool", "--bins-per-series");
    assertPathsAgreeWithRisk(run, "COIN", 116.7571);
  }

  @Test
  void pathsOfASeriesThatWasCarriedOverAreWarnedOf() throws IOException {
    Published first = Mom.write("fit", Prices.write(folder, 300, "fails", "good"));
    List<String> lines = new ArrayList<>(Prices.lines(305, "fails", "good"));
    lines.set(304, Prices.withClose(lines.get(304), 0));
    Published second =
        Mom.writeExpecting(3, "fit", Prices.write(folder, lines), "--previous", first);
    assertThat(Mom.run("simulate", "--model", second, "--length", 1, "--from-last").expect(0).err())
        .containsOnlyOnce("warning")
        .contains("series \"fails\": it failed in this run", Prices.day(299).toString());
  }

  @Test
  void aModelFileHasNoLastFilter() throws IOException {
    Path models = Mom.write("fit", Prices.write(folder, 200, "A")).folder().resolve("models.jsonl");
    assertThat(Mom.run("simulate", "--model", models, "--length", 1, "--from-last").expect(2).err())
        .contains("run apply on the history");
  }
}
