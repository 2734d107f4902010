package mom.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import mom.encoding.ColumnEncoding;
import mom.job.testing.Mom;
import mom.job.testing.Published;
import mom.job.testing.Row;
import mom.job.testing.Script;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Columns whose numbers mean something other than ordinary prices. */
class ValuesTest {
  private static final int DAYS = 600;
  private static final LocalDate FIRST = LocalDate.of(2020, 1, 1);

  /** Calm and volatile for 100 days in turn. */
  private static final double[] RETURNS = new double[DAYS];

  private static final double[] PRICES = new double[DAYS];

  static {
    SplittableRandom random = new SplittableRandom(1);
    for (int t = 0; t < DAYS; t++) {
      RETURNS[t] = (isVolatile(t) ? 0.03 : 0.01) * random.nextGaussian();
      PRICES[t] = (t == 0 ? 100 : PRICES[t - 1]) * Math.exp(RETURNS[t]);
    }
  }

  @TempDir Path folder;

  private static boolean isVolatile(int day) {
    return day / 100 % 2 == 1;
  }

  private Path file(String column, IntToDoubleFunction value) throws IOException {
    return file(column, value, 0);
  }

  /** The second half of the rows comes so many days late. */
  private Path file(String column, IntToDoubleFunction value, int gap) throws IOException {
    StringBuilder text = new StringBuilder("date," + column + "\n");
    for (int t = 0; t < DAYS; t++) {
      text.append(FIRST.plusDays(t < DAYS / 2 ? t : t + gap))
          .append(',')
          .append(value.applyAsDouble(t))
          .append('\n');
    }
    return Files.writeString(Files.createTempDirectory(folder, "in").resolve("a.csv"), text);
  }

  private String refusal(Path input, String... options) {
    Script.Result result =
        Mom.run(
            Stream.concat(
                    Stream.of("fit", "--input", input, "--output", folder.resolve("refused")),
                    Arrays.stream(options))
                .toArray());
    assertThat(result.exitCode()).isEqualTo(2);
    return result.err();
  }

  @Test
  void returnsAreUsedAsTheyStandIfTheirNameAgrees() throws IOException {
    Path input = file("daily_return", t -> RETURNS[t]);
    Published run = Mom.write("fit", input);

    assertThat(run.summary("a").number("observations")).isEqualTo(DAYS);
    assertThat(run.summary("a").text("message")).isEmpty();
    assertThat(run.edges("a")).hasSize(4);
    assertThat(run.table("states").get(0).number("volatility"))
        .isCloseTo(0.01, withinPercentage(25));
    assertThat(run.table("states").get(1).number("volatility"))
        .isCloseTo(0.03, withinPercentage(15));
    assertThat(Mom.write("apply", input, "--model", run.folder()).text("regimes.csv"))
        .isEqualTo(run.text("regimes.csv"));
    assertThat(refusal(file("close", t -> RETURNS[t])))
        .containsSubsequence("--encode return", "--encode difference");
  }

  @Test
  void ratiosAndCodesAreWarnedOf() throws IOException {
    assertThat(Mom.write("fit", file("close", t -> 1 + RETURNS[t])).summary("a").text("message"))
        .contains("looks like ratios");
    Path codes = file("event", t -> 1 + t * t % 7);
    assertThat(Mom.write("fit", codes).summary("a").text("message")).contains("--encode category");
    assertThat(Mom.write("fit", codes, "--encode", "level").summary("a").text("message"))
        .doesNotContain("--encode category");
  }

  @Test
  void levelsAreDescribedByTheirLevel() throws IOException {
    List<Row> states =
        Mom.write(
                "fit",
                file("rate", t -> (isVolatile(t) ? 8 : 2) + 20 * RETURNS[t]),
                "--encode",
                "level",
                "--observations",
                "independent")
            .table("states");

    assertThat(states.get(0).number("level_mean")).isCloseTo(2, within(0.1));
    assertThat(states.get(1).number("level_mean")).isCloseTo(8, within(0.1));
    assertThat(states.get(1).number("level_deviation")).isCloseTo(0.6, within(0.1));
  }

  @ParameterizedTest
  @CsvSource({"0.1, 600", "0.5, 600", "100, 51"})
  void aSplitOrBadTickIsNamedAndSwapsNoStates(double factor, int until) throws IOException {
    Published run =
        Mom.write("fit", file("close", t -> PRICES[t] * (t >= 50 && t < until ? factor : 1)));

    assertThat(run.summary("a").text("message")).contains("extreme", "2020-02-20");
    assertThat(run.table("regimes").get(20).text("viterbi")).isEqualTo("0");
    assertThat(run.table("regimes").get(150).text("viterbi")).isEqualTo("1");
  }

  @Test
  void constantsAndFlaggedPricesAreRefused() throws IOException {
    assertThat(refusal(file("close", t -> 5))).contains("never changes");
    Path flagged = file("close", t -> t % 17 == 3 ? -PRICES[t] : PRICES[t]);
    assertThat(refusal(flagged)).contains("signs look like flags");
    assertThat(Mom.write("fit", flagged, "--encode", "difference").summary("a").text("message"))
        .contains("signs look like flags");
    assertThat(
            Mom.write(
                    "fit",
                    file("spread", t -> PRICES[t] - PRICES[DAYS / 2]),
                    "--encode",
                    "difference")
                .summary("a")
                .text("status"))
        .isEqualTo("ok");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, -1, -999})
  void theRemedyForAPlaceholderGivesTheFitWithoutItsRows(int placeholder) throws IOException {
    Path halted = file("close", t -> t >= 250 && t < 255 ? placeholder : PRICES[t]);
    String remedy = "--missing-values " + placeholder;
    assertThat(refusal(halted)).contains(remedy).doesNotContain("--encode difference");
    assertThat(Mom.write("fit", halted, Mom.words(remedy).toArray()).text("regimes.csv"))
        .isEqualTo(
            Mom.write("fit", file("close", t -> t >= 250 && t < 255 ? Double.NaN : PRICES[t]))
                .text("regimes.csv"));
    assertThat(Mom.write("fit", halted, "--encode", "difference").summary("a").text("message"))
        .contains(remedy, "5 row(s)");
  }

  @Test
  void oneLongRunOfFlagsIsRefusedButARealNegativePriceIsNot() throws IOException {
    Path flagged = file("close", t -> Math.signum(t - 39.5) * PRICES[t] * Math.exp(t / 80.0));
    assertThat(refusal(flagged))
        .containsSubsequence(
            "signs look like flags",
            "remove the signs",
            "only if they are real",
            "--encode difference");
    assertThat(refusal(file("close", t -> t == 300 ? -2 * PRICES[t] : PRICES[t])))
        .containsSubsequence("--encode difference", "--missing-values")
        .doesNotContain("--encode return");
  }

  @Test
  void countsAndLevelsAreNotTakenForPricesInSilence() throws IOException {
    Path counts = file("y", t -> Math.round(20 * Math.exp(15 * RETURNS[t])) + 1);
    assertThat(Mom.write("fit", counts).summary("a").text("message"))
        .contains("--observations poisson");
    assertThat(
            Mom.write("fit", file("y", t -> 20 * Math.exp(15 * RETURNS[t])))
                .summary("a")
                .text("message"))
        .contains("--encode level");
    assertThat(
            Mom.write("fit", file("y", t -> Math.round(10 * PRICES[t])))
                .summary("a")
                .text("message"))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"RET, 1, 1", "Change %, 100, 1", "RET, 1, 0"})
  void aPriceIsHeldAgainstTheReturnBesideIt(String name, double unit, int splits)
      throws IOException {
    StringBuilder text = new StringBuilder("date,PRC," + name + "\n");
    for (int t = 0; t < DAYS; t++) {
      text.append(
          FIRST.plusDays(t)
              + ","
              + PRICES[t] * (t < 150 ? 1 + splits / 4.0 : 1)
              + ","
              + unit * Math.expm1(RETURNS[t])
              + "\n");
    }
    String message =
        Mom.write("fit", Files.writeString(folder.resolve("a.csv"), text))
            .summary("a")
            .text("message");
    assertThat(message)
        .matches(
            splits == 0
                ? ""
                : ".*disagree on 1 row.*" + FIRST.plusDays(150) + ".*--value '?" + name + ".*");
  }

  @Test
  void inspectPrintsBarsOnceOneIsNamedAndWarnsOfAWrongOne() throws IOException {
    String text = "t,high,low,close,shares\n1,11,9,10,700\n2,9,11,10,800\n";
    assertThat(Mom.reading(text, "inspect", "--input", "-").out()).startsWith("id,time,value\n");
    Script.Result result = Mom.reading(text, "inspect", "--input", "-", "--volume", "shares");
    assertThat(result.out().lines())
        .containsExactly(
            "id,time,value,high,low,volume", "stdin,1,10.0,11.0,9.0,700.0", "stdin,2,10.0,,,800.0");
    assertThat(result.err())
        .contains("high 'high', low 'low'", "the high is below the low", "stdin line 3");
  }

  @Test
  void aLongGapIsNamed() throws IOException {
    assertThat(Mom.write("fit", file("close", t -> PRICES[t], 3650)).summary("a").text("message"))
        .contains(FIRST.plusDays(3950).toString(), "--max-gap 3d");
  }

  @ParameterizedTest
  @CsvSource({"independent, 0", "student-t, 1"})
  void aChangeAcrossALongerGapIsMissingInEveryCommand(String kind, int lags) throws IOException {
    Path input = file("close", t -> PRICES[t] * (t < DAYS / 2 ? 1 : 9), 3650);
    Published run =
        Mom.write(
            "fit",
            input,
            "--max-gap",
            "10d",
            "--observations",
            kind,
            "--restarts",
            2,
            "--condition-on",
            1);
    String day = FIRST.plusDays(3950).toString();

    assertThat(run.summary("a").number("observations")).isEqualTo(DAYS - 3);
    assertThat(run.summary("a").text("message")).isEmpty();
    assertThat(run.table("states").get(1).number("volatility")).isLessThan(0.04);
    assertThat(Mom.write("apply", input, "--model", run.folder()).text("regimes.csv"))
        .isEqualTo(run.text("regimes.csv"));
    assertThat(Mom.reading(Files.readString(input), "track", "--model", run.folder()).out())
        .containsPattern(day + ",,0(\\.0)?,");
    Published scores =
        Mom.write(
            "evaluate",
            input,
            "--max-gap",
            "10d",
            "--observations",
            kind,
            "--restarts",
            2,
            "--train",
            200,
            "--refit-every",
            400,
            "--baselines",
            "iid");
    // A row whose lag is the missing change cannot be predicted either.
    assertThat(scores.summary("a").number("observations")).isEqualTo(DAYS - 202 - lags);
    assertThat(refusal(input, "--max-gap", "10")).contains("needs a unit");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--pool", "--pool --bins-per-series"})
  void aPoolKeepsTheTailsOfItsSeries(String options) throws IOException {
    Path input = file("close", t -> PRICES[t]).getParent();
    Files.copy(file("close", t -> PRICES[t] * PRICES[t]), input.resolve("b.csv"));
    ColumnEncoding.Binned column =
        (ColumnEncoding.Binned)
            Mom.write("fit", input, Mom.words(options).toArray())
                .model("pool")
                .encoding()
                .columns()
                .get(0);
    double worst = Arrays.stream(RETURNS).skip(1).min().orElseThrow();

    assertThat(column.binsOf("b").quantilesOf(0).orElseThrow().at(0))
        .isCloseTo(2 * worst, within(1e-12));
    assertThat(column.binsOf("a").quantilesOf(0).orElseThrow().at(0))
        .isCloseTo((column.seriesBins().isEmpty() ? 2 : 1) * worst, within(1e-12));
  }
}
