package mom.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import mom.encoding.Bars;
import mom.encoding.ContinuousEncoding;
import mom.encoding.Encoding;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.evaluation.Baseline;
import mom.evaluation.Schedule;
import mom.evaluation.Scores;
import mom.evaluation.WalkForward;
import mom.job.testing.Demo;
import mom.job.testing.LocalSpark;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Row;
import mom.job.testing.Script;
import mom.model.Emission;
import mom.training.Trainer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluateTest {
  private static final List<String> SCHEDULE =
      Mom.words("--train 250 --refit-every 100 --restarts 8");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "--window 200",
        "--encode log-level --bins 10",
        "--pool",
        "--pool --baselines garch,ewma",
        "--observations volatility",
        "--observations student-t --pool --bins-per-series",
        "--observations gaussian --covariate volume --window 200",
        "--pool --bins-per-series --states 1..3"
      })
  void laterDataChangesNoEarlierRow(String options) throws IOException {
    List<String> lines = new ArrayList<>(Prices.lines(600, "a"));
    lines.addAll(Prices.lines(600, "b").subList(120, 600));
    String cut = Prices.day(420);
    Random random = new Random(3);
    List<String> rewritten =
        lines.stream()
            .map(
                line ->
                    line.split(",", -1)[1].compareTo(cut) > 0
                        ? Prices.withClose(line, 1 + 500 * random.nextDouble())
                        : line)
            .toList();
    List<List<Row>> earlier = new ArrayList<>();
    for (List<String> data : List.of(lines, rewritten)) {
      List<Row> rows =
          Mom.write("evaluate", Prices.write(folder, data), SCHEDULE, Mom.words(options))
              .table("regimes");
      // A state that only a later model has adds an empty column.
      rows.forEach(row -> row.cells().values().removeIf(String::isEmpty));
      earlier.add(rows.stream().filter(row -> row.text("time").compareTo(cut) <= 0).toList());
    }
    assertThat(earlier.get(1)).hasSizeGreaterThan(200).isEqualTo(earlier.get(0));
  }

  @Test
  void eachPeriodIsAFitOnThePastAppliedToWhatFollows() throws IOException {
    Path input = Prices.write(folder, 451, "a");
    Published run = Mom.write("evaluate", input, SCHEDULE, "--window", 200);
    List<Row> rows = run.table("regimes");
    assertThat(rows).hasSize(200);
    assertThat(rows.get(0).cells().keySet())
        .noneMatch(column -> column.startsWith("smoothed") || column.equals("viterbi"));
    assertThat(rows.get(100).cells())
        .containsEntry("time", Prices.day(351))
        .containsEntry("trained_to", Prices.day(350));
    Published fit =
        Mom.write(
            "fit", input, "--from", Prices.day(150), "--to", Prices.day(350), "--restarts", 8);
    List<Row> applied =
        Mom.write("apply", input, "--model", fit, "--from", Prices.day(150)).table("regimes");
    assertThat(Row.numbers(rows.subList(100, 200), "log_score"))
        .containsExactly(Row.numbers(applied.subList(200, 300), "log_score"), within(1e-12));
  }

  @Test
  void scoresTheBaselinesAndSaysWhoWon() throws IOException {
    Path input = Prices.write(folder, 900, "a");
    Published run = new Published(folder.resolve("run"));
    String out =
        Mom.run(
                "evaluate",
                "--input",
                input,
                "--output",
                run,
                "--train",
                400,
                "--refit-every",
                9999,
                "--prior",
                0)
            .expect(0)
            .out();
    List<Row> methods = run.table("evaluation");
    assertThat(Row.texts(methods, "method")).containsExactly("mom", "hmm", "chain", "iid");
    // Five quantile bins of 400 values hold 80 each.
    assertThat(methods.get(3).number("mean_log_score")).isCloseTo(Math.log(0.2), within(1e-12));
    assertThat(methods.get(1).number("mean_log_score")).isGreaterThan(Math.log(0.2) + 0.1);
    double[] scores = Row.numbers(run.table("regimes"), "log_score");
    double mean = Arrays.stream(scores).average().orElseThrow();
    double variance =
        Arrays.stream(scores).map(score -> (score - mean) * (score - mean)).sum()
            / (scores.length - 1);
    assertThat(methods.get(0).number("mean_log_score")).isCloseTo(mean, within(1e-12));
    assertThat(methods.get(3).number("standard_error"))
        .isCloseTo(Math.sqrt(variance / scores.length), within(1e-9));
    assertThat(out).contains("499 unseen observations", "hmm wins", "standard error");
  }

  @Test
  void copiesOfOneSeriesAddNoCertainty() throws IOException {
    List<String> lines = new ArrayList<>();
    for (int copy = 0; copy < 16; copy++) {
      for (String line : Prices.lines(600, "a")) {
        lines.add(copy + line);
      }
    }
    Published run =
        Mom.write(
            "evaluate",
            Prices.write(folder, lines),
            "--train",
            300,
            "--refit-every",
            999,
            "--states",
            1,
            "--restarts",
            1,
            "--prior",
            50);
    assertThat(run.manifest().field("evaluation").field("iid").field("standard_error").number())
        .isCloseTo(run.table("evaluation").get(3).number("standard_error"), withinPercentage(40));
  }

  @Test
  void stateNumbersLastThroughRefits() throws IOException {
    List<Row> rows =
        Mom.write("evaluate", Prices.write(folder, 1200, "a"), SCHEDULE).table("regimes");
    assertThat(
            IntStream.range(0, rows.size())
                .filter(
                    t -> rows.get(t).text("state").equals(Prices.isVolatile(251 + t) ? "1" : "0"))
                .count())
        .isGreaterThan(rows.size() * 85L / 100);
  }

  @Test
  void aCategoryFromTheFutureIsNotKnownBeforehand() throws IOException {
    Path input =
        Files.writeString(folder.resolve("moves.csv"), Demo.moves("uddu".repeat(10) + "us dus"));
    Published run = Mom.write("evaluate", input, "--train", 40, "--refit-every", 4);
    List<Row> rows = run.table("regimes");
    assertThat(rows.get(1).text("log_score")).isEqualTo("-Infinity");
    assertThat(rows.get(5).number("log_score")).isFinite();
    assertThat(run.summary("demo").text("message")).contains("1 row(s) of categories", "step 42");
    assertThat(Row.texts(run.table("evaluation"), "observations")).containsOnly("4");
  }

  @Test
  void shortAndBadSeriesFailAlone() throws IOException {
    List<String> lines = new ArrayList<>(Prices.lines(400, "early", "good", "late"));
    lines.set(5, Prices.withClose(lines.get(5), 0));
    lines.set(1199, Prices.withClose(lines.get(1199), 0));
    lines.addAll(Prices.lines(251, "short"));
    Published run = Mom.writeExpecting(3, "evaluate", Prices.write(folder, lines), SCHEDULE);
    assertThat(Row.texts(run.table("regimes"), "id")).containsOnly("good");
    assertThat(run.summary("early").text("message")).contains(Prices.day(5));
    assertThat(run.summary("late").text("message")).contains(Prices.day(399));
    assertThat(run.summary("short").text("message")).contains("lower --train");
  }

  private Script.Result evaluate(Path input, String options) {
    return Mom.run(
        "evaluate",
        "--input",
        input,
        "--output",
        folder.resolve("run"),
        SCHEDULE,
        Mom.words(options));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          --order 1; mom hmm chain iid; probabilities
          --baselines iid,garch,iid; mom iid garch; probabilities
          --observations gaussian; mom garch ewma ar iid; densities
          --observations student-t --order 2 --shared ar; mom garch ewma ar iid; densities
          --observations volatility; mom garch gjr ewma ar iid; densities
          --observations gaussian --value close --value volume; mom ar iid; densities
          """)
  void everyMethodScoresTheSameRowsAndItsQuantilesAreBackTested(
      String options, String methods, String kind) throws IOException {
    String out = evaluate(Prices.write(folder, 551, "a"), options).expect(0).out();
    assertThat(out)
        .contains("300 unseen observations", "log " + kind, "below 1%")
        .doesNotContain("NaN");
    Published run = new Published(folder.resolve("run"));
    List<Row> scores = run.table("evaluation");
    assertThat(Row.texts(scores, "method")).isEqualTo(Mom.words(methods));
    assertThat(Row.texts(scores, "observations")).containsOnly("300");
    assertThat(run.text("evaluation.csv"))
        .startsWith(
            "id,method,observations,mean_log_score,mom_lead,standard_error,hits_01,hits_05,pinball_01,pinball_05");
    assertThat(run.text("regimes.csv"))
        .contains(",state,trained_to,volatility,quantile_01,quantile_05\n");
    // The prices have two levels of volatility, which independent draws cannot follow.
    assertThat(Row.where(scores, "method", "iid").get(0).number("mom_lead")).isPositive();

    double[] returns = Arrays.copyOfRange(Prices.logReturns(Prices.lines(551, "a")), 250, 550);
    double[] quantiles = Row.numbers(run.table("regimes"), "quantile_05");
    double[] excesses =
        IntStream.range(0, 300).mapToDouble(t -> returns[t] - quantiles[t]).toArray();
    assertThat(scores.get(0).number("hits_05"))
        .isEqualTo(Arrays.stream(excesses).filter(excess -> excess < 0).count() / 300.0)
        .isEqualTo(run.manifest().field("evaluation").field("mom").field("hits_05").number());
    assertThat(scores.get(0).number("pinball_05"))
        .isCloseTo(
            Arrays.stream(excesses).map(x -> Math.max(0.05 * x, -0.95 * x)).sum() / 300,
            within(1e-12));
  }

  @Test
  void barsBringRangeGjrAndFurtherLevelsAreBackTested() throws IOException {
    double[] returns = Prices.logReturns(Prices.lines(351, "a"));
    StringBuilder text = new StringBuilder("date,close,high,low\n");
    double close = 100;
    for (int t = 0; t <= returns.length; t++) {
      close *= t == 0 ? 1 : Math.exp(returns[t - 1]);
      text.append(
          String.format(
              Locale.ROOT,
              "%s,%s,%s,%s\n",
              LocalDate.ofEpochDay(t),
              close,
              close * 1.01,
              close / 1.01));
    }
    Path input = Files.writeString(folder.resolve("bars.csv"), text);
    assertThat(evaluate(input, "--observations volatility --quantiles 0.9").expect(0).out())
        .contains("above 90%", "Kupiec", "Christoffersen");
    Published run = new Published(folder.resolve("run"));
    List<Row> scores = run.table("evaluation");
    assertThat(Row.texts(scores, "method"))
        .isEqualTo(Mom.words("mom garch gjr range-gjr ewma ar iid"));
    assertThat(scores.get(3).number("mean_log_score"))
        .isNotEqualTo(scores.get(2).number("mean_log_score"));
    double[] quantiles = Row.numbers(run.table("regimes"), "quantile_90");
    assertThat(scores.get(0).number("hits_90"))
        .isEqualTo(
            IntStream.range(0, 100).filter(t -> returns[250 + t] > quantiles[t]).count() / 100.0);
  }

  @Test
  void aPriceThatNeverChangesAfterTheFirstFitIsNotScored() throws IOException {
    List<String> lines = new ArrayList<>(Prices.lines(300, "a"));
    String halted = lines.get(250).split(",", -1)[2];
    for (int t = 251; t < lines.size(); t++) {
      String[] cells = lines.get(t).split(",", -1);
      cells[2] = halted;
      lines.set(t, String.join(",", cells));
    }
    assertThat(evaluate(Prices.write(folder, lines), "--observations volatility").expect(2).err())
        .contains("never changed after the first fit");
  }

  @Test
  void independentNormalDrawsScoreTheirClosedForm() throws IOException {
    Published run =
        Mom.write(
            "evaluate",
            Prices.write(folder, 401, "a"),
            Mom.words("--observations gaussian --order 0 --prior 0 --train 300 --baselines iid"));
    double[] returns = Prices.logReturns(Prices.lines(401, "a"));
    double mean = Arrays.stream(returns, 0, 300).sum() / 300;
    double variance = Arrays.stream(returns, 0, 300).map(x -> (x - mean) * (x - mean)).sum() / 300;
    double squares = Arrays.stream(returns, 300, 400).map(x -> (x - mean) * (x - mean)).sum() / 100;
    assertThat(run.table("evaluation").get(1).number("mean_log_score"))
        .isCloseTo(-0.5 * (Math.log(2 * Math.PI * variance) + squares / variance), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          --baselines ar; needs --observations gaussian
          --baselines hmm --observations volatility; cannot be compared
          --baselines chain --observations gaussian; cannot be compared
          --baselines garch --encode level; needs returns or differences
          --baselines ewma --observations gaussian --value close --value volume; no joint distribution
          --baselines range-gjr; needs prices with their highs and lows
          --baselines arima; is not one of
          """)
  void aBaselineWithoutMeaningIsRefused(String options, String reason) throws IOException {
    assertThat(evaluate(Prices.write(folder, 400, "a"), options).expect(2).err()).contains(reason);
    assertThat(folder.resolve("run").resolve("run.json")).doesNotExist();
  }

  @Test
  void levelsInBinsHaveNoBackTest() throws IOException {
    assertThat(evaluate(Prices.write(folder, 400, "a"), "--encode level").expect(0).out())
        .doesNotContain("quantile");
    Published run = new Published(folder.resolve("run"));
    assertThat(run.text("regimes.csv") + run.text("evaluation.csv"))
        .doesNotContain("quantile", "hits");
  }

  @Test
  void aSeriesThatIsNewToItsPoolCountsOnceGarchHasItsPast() throws IOException {
    List<String> lines = new ArrayList<>(Prices.lines(551, "a"));
    lines.addAll(Prices.lines(551, "b").subList(340, 551));
    Published run =
        Mom.write(
            "evaluate",
            Prices.write(folder, lines),
            SCHEDULE,
            "--pool",
            "--observations",
            "volatility");
    assertThat(run.table("regimes", "b")).hasSize(210);
    assertThat(Row.texts(run.table("evaluation", "b"), "observations")).containsOnly("100");
    assertThat(run.summary("b").text("message"))
        .contains("110 row(s) that a baseline", Prices.day(341));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--baselines hmm,garch --plan task",
        "--observations student-t --covariate volume --plan reduce"
      })
  void sparkAndThePlanChangeNoByte(String options) throws IOException {
    LocalSpark.session();
    Path input = Prices.write(folder, 340, "a", "b");
    List<String> words = Mom.words("--pool --max-iterations 4 " + options);
    assertThat(Mom.write("evaluate", input, SCHEDULE, words, "--master", "local[2]").results())
        .isEqualTo(
            Mom.write("evaluate", input, SCHEDULE, words.subList(0, words.size() - 2)).results());
  }

  @Test
  void unfinishedFitsAreWarnedOfAndDecideNothing() throws IOException {
    Script.Result result = evaluate(Prices.write(folder, 900, "a"), "--max-iterations 2").expect(0);
    assertThat(result.err()).contains("before they converged");
    assertThat(result.out()).contains("decides nothing").doesNotContain("clear lead");
    assertThat(new Published(folder.resolve("run")).summary("a").text("message"))
        .contains(
            "training stopped at --max-iterations before it converged", "for the baseline chain");
  }

  @ParameterizedTest
  @ValueSource(strings = {"markov", "volatility"})
  void theLibraryGivesTheCommandsNumbers(String observations) throws IOException {
    List<String> lines = Prices.lines(500, "a");
    List<Row> rows =
        Mom.write(
                "evaluate",
                Prices.write(folder, lines),
                SCHEDULE,
                "--observations",
                observations,
                "--baselines",
                "garch,ewma")
            .table("evaluation");
    EncodingType type = EncodingType.LOG_RETURN;
    double[] closes =
        lines.stream().mapToDouble(line -> Double.parseDouble(line.split(",", -1)[2])).toArray();
    double[] volumes =
        lines.stream().mapToDouble(line -> Double.parseDouble(line.split(",", -1)[3])).toArray();
    double[] none = Arrays.stream(closes).map(close -> Double.NaN).toArray();
    WalkForward walk =
        new WalkForward(SeriesData.of("a", closes).withBars(new Bars(none, none, volumes)));
    Scores scores =
        walk.score(
            walk.fit(
                new Schedule(250, 100, null),
                List.of(type),
                known ->
                    (observations.equals("markov")
                            ? Trainer.of(
                                Encoding.quantiles(type, Arrays.copyOf(closes, known.length()), 5))
                            : Trainer.of(ContinuousEncoding.of(type), Emission.VOLATILITY))
                        .id("a")
                        .restarts(8)
                        .fitSeries(known)
                        .regimeModel(),
                (known, model) -> List.of(Baseline.garch(), Baseline.ewma())));
    assertThat(Row.numbers(rows, "mean_log_score")).containsExactly(scores.means(), within(1e-12));
    assertThat(Row.numbers(rows, "pinball_01"))
        .containsExactly(scores.backTests().get(0).pinballLosses(), within(1e-12));
  }
}
