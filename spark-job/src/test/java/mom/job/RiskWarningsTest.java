package mom.job;

import static mom.job.testing.Cases.VOLATILITY;
import static mom.job.testing.Cases.quantile;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mom.job.testing.Cases;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Row;
import mom.job.testing.Script;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A risk figure is right, or its series is warned. */
class RiskWarningsTest {
  @TempDir Path folder;

  private Published fit(String name, Object... options) throws IOException {
    return Mom.write("fit", Cases.copy(name, folder), VOLATILITY, List.of(options));
  }

  private static String message(Published run, String id) {
    return run.summary(id).text("message");
  }

  @Test
  void unchangedPricesAreCountedAndDoNotReadAsCalm() throws IOException {
    Published ticks = fit("tick-bound");
    // The smallest move is 3.4%.
    assertThat(quantile(ticks, "tick-bound", 1)).isLessThan(-0.034);
    assertThat(message(ticks, "tick-bound")).contains("78% of its prices are unchanged");
    List<String> scores = Row.texts(ticks.table("regimes"), "log_score");
    assertThat(ticks.summary("tick-bound").text("unchanged"))
        .isEqualTo("" + scores.stream().filter(score -> Double.parseDouble(score) == 0).count());

    Published halted = fit("halted");
    assertThat(message(halted, "halted")).contains("not changed for 40 rows, since 2021-01-25");
    assertThat(quantile(halted, "halted", 1)).isLessThan(-0.04);
  }

  @Test
  void theEndOfAPegIsFollowedAndSaidOnTheTerminal() throws IOException {
    Published run = new Published(folder.resolve("run"));
    Script.Result result =
        Mom.run("fit", "--input", Cases.copy("peg-ends", folder), "--output", run, VOLATILITY);
    assertThat(result.expect(0).err()).contains("the levels have been shifted");
    assertThat(run.summary("peg-ends").text("band")).isEqualTo("volatile");
    // Since then it moves by 1% a day, whose normal quantile this is.
    assertThat(quantile(run, "peg-ends", 1)).isLessThan(-0.0233);
  }

  @ParameterizedTest
  @ValueSource(strings = {"volatility", "gaussian", "markov"})
  void aChangeOfUnitsIsWarnedOfInBothDirections(String kind) throws IOException {
    Path fractions = Cases.copy("units-fraction", folder);
    Path percent = Cases.copy("units-percent", folder);
    Published run = Mom.write("fit", fractions, "--observations", kind, "--to", "2019-06-30");
    assertThat(Mom.write("apply", fractions, "--model", run).count("warned")).isZero();
    Published applied = Mom.write("apply", percent, "--model", run);
    assertThat(applied.count("outgrown")).isOne();
    assertThat(message(applied, "FUND")).containsPattern("4[89]\\d of 500 values lie outside");

    assertThat(Mom.reading(Files.readString(fractions), "track", "--model", run).err())
        .doesNotContain("warning");
    assertThat(Mom.reading(Files.readString(percent), "track", "--model", run).err())
        .containsOnlyOnce("values lie outside the range");

    Published large = Mom.write("fit", percent, "--observations", kind, "--encode", "return");
    assertThat(message(Mom.write("apply", fractions, "--model", large), "FUND"))
        .contains("change of units");
  }

  @Test
  void aFewLateRowsInAnotherUnitAreEnough() throws IOException {
    Path fractions = Cases.copy("units-fraction", folder);
    Published run = Mom.write("fit", fractions, "--observations", "gaussian");
    List<String> lines = new ArrayList<>(Files.readAllLines(fractions).subList(0, 495));
    lines.addAll(Files.readAllLines(Cases.copy("units-percent", folder)).subList(495, 501));
    Path mixed = Files.write(folder.resolve("mixed.csv"), lines);
    assertThat(Mom.write("apply", mixed, "--model", run).count("outgrown")).isOne();
    assertThat(Mom.write("fit", mixed, "--init", run, "--freeze", "q").count("outgrown")).isOne();
    assertThat(message(Mom.write("fit", mixed, "--previous", run), "FUND"))
        .contains("6 of 500 values lie outside");
  }

  @Test
  void aPoolOfUnlikeScalesIsToldOfBinsPerSeries() throws IOException {
    Published pooled = fit("mixed-pool", "--pool");
    assertThat(message(pooled, "COIN")).contains("larger", "--bins-per-series");
    assertThat(message(pooled, "BILL")).contains("smaller", "--bins-per-series");

    Published scaled = fit("mixed-pool", "--pool", "--bins-per-series");
    assertThat(scaled.count("warned")).isZero();
    assertThat(quantile(scaled, "COIN", 1)).isCloseTo(-0.166, withinPercentage(25));
    assertThat(quantile(scaled, "BILL", 1)).isCloseTo(-0.00053, withinPercentage(25));
  }

  @Test
  void aShortHistoryIsJudgedByWhatTheModelWasTrainedOn() throws IOException {
    assertThat(message(fit("five-prices"), "five-prices")).contains("too short", "trained on 4 ");
    Path pool = Prices.write(folder, 60, "A", "B", "C");
    assertThat(message(Mom.write("fit", pool, VOLATILITY), "A"))
        .contains("too short", "trained on 59 observation(s)");
    assertThat(message(Mom.write("fit", pool, VOLATILITY, "--horizon", 0), "A"))
        .doesNotContain("too short");
    assertThat(message(Mom.write("fit", pool, VOLATILITY, "--pool"), "A"))
        .doesNotContain("too short");
    assertThat(message(Mom.write("fit", pool, VOLATILITY, "--pool", "--quantiles", 0.999), "A"))
        .contains("0.999 needs at least 1000");
  }

  @Test
  void nightsAreWarnedOfUntilTheyAreLeftOut() throws IOException {
    assertThat(message(fit("overnight"), "overnight"))
        .contains("regular gaps", "--max-gap 45m", "--scale-covariate");
    assertThat(message(fit("overnight", "--max-gap", "45m"), "overnight")).isEmpty();
  }

  @Test
  void aCovariateOfTheScaleForeseesTheNight() throws IOException {
    List<String> lines = Files.readAllLines(Cases.copy("overnight", folder));
    lines.replaceAll(
        line -> line + (line.startsWith("time") ? ",open" : line.contains(" 09:45") ? ",1" : ",0"));
    Path input = Files.write(folder.resolve("overnight.csv"), lines);
    Path future =
        Files.writeString(folder.resolve("future.csv"), "time,open\n2024-07-22 09:45:00,1\n");
    Published run =
        Mom.write("fit", input, VOLATILITY, "--scale-covariate", "open", "--future", future);
    assertThat(message(run, "overnight")).isEmpty();
    assertThat(quantile(run, "overnight", 1)).isCloseTo(-0.031, withinPercentage(30));
  }

  @Test
  void aModelOfBarsSaysSoWhenItGetsNone() throws IOException {
    Path whole = Prices.write(folder, 300, "A");
    Published run = Mom.write("fit", whole, VOLATILITY);
    assertThat(message(run, "A")).doesNotContain("lacks");
    String closes = Files.readString(whole).replaceAll(",[^,\n]*,[^,\n]*\n", "\n");
    Path input = Files.writeString(folder.resolve("closes.csv"), closes);
    assertThat(message(Mom.write("apply", input, "--model", run), "A"))
        .contains("trained with volumes, which it lacks");
  }

  @ParameterizedTest
  @ValueSource(strings = {"volatility", "student-t"})
  void ordinaryPricesWithWeekendsGetNoWarning(String kind) throws IOException {
    Path prices = Files.copy(Script.ROOT.resolve("examples/prices.csv"), folder.resolve("p.csv"));
    assertThat(
            Row.texts(
                Mom.write("fit", prices, "--observations", kind, "--no-report").table("summary"),
                "message"))
        .containsOnly("");
  }
}
