package mom.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The parts of the continuous chain, through the commands. */
class PartsTest {
  private static final int ROWS = 400;
  private static final String TRANSITIONS =
      "--value y --encode level --order 0 --observations gaussian --transition-covariate z";
  private static final String SCALE =
      "--value y --encode level --observations student-t --covariate z --scale-covariate z --scale-covariate event";
  private static final String COUNTS =
      "--value count --observations poisson --order 1 --covariate z --transition-covariate event";

  @TempDir Path folder;

  /**
   * State 1 has the higher values and counts, and comes when z is high. An event triples the noise.
   */
  private static List<String> lines(String... ids) {
    List<String> lines = new ArrayList<>(List.of("id,time,y,count,z,event"));
    for (String id : ids) {
      Random random = new Random(id.hashCode());
      int state = 0;
      for (int t = 1; t <= ROWS; t++) {
        double z = random.nextGaussian();
        int event = t % 7 == 0 ? 1 : 0;
        state =
            random.nextDouble() < 1 / (1 + Math.exp(2.5 + (state == 0 ? -z : z)))
                ? 1 - state
                : state;
        long count = random.doubles(100).filter(state == 0 ? u -> u < 0.02 : u -> u < 0.12).count();
        lines.add(
            "%s,%d,%s,%d,%s,%d"
                .formatted(
                    id, t, 6 * state + (1 + 2 * event) * random.nextGaussian(), count, z, event));
      }
    }
    return lines;
  }

  private Path write(String name, List<String> lines) throws IOException {
    return Files.write(folder.resolve(name), lines);
  }

  private static List<String> valueOf(String options) {
    return Mom.words(options).subList(0, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {TRANSITIONS, SCALE, COUNTS})
  void applyTrackAndBothPlansAgree(String options) throws IOException {
    Path input = write("in.csv", lines("a", "b"));
    List<String> pooled = Mom.words(options + " --pool --restarts 3 --no-report");
    Published run = Mom.write("fit", input, pooled, "--plan", "task");
    assertThat(Mom.write("fit", input, pooled, "--plan", "reduce").results())
        .isEqualTo(run.results());
    Published applied = Mom.write("apply", input, valueOf(options), "--model", run, "--no-report");
    assertThat(applied.text("regimes.csv")).isEqualTo(run.text("regimes.csv"));
    assertThat(applied.text("risk.csv")).isEqualTo(run.text("risk.csv"));
    List<Row> tracked =
        Row.where(
            Row.parse(
                Mom.reading(Files.readString(input), "track", "--model", run, valueOf(options))
                    .expect(0)
                    .out()),
            "id",
            "b");
    List<Row> regimes = run.table("regimes", "b");
    for (String column : List.of("log_score", "filtered_1")) {
      assertThat(
              Row.texts(tracked.subList(tracked.size() - regimes.size(), tracked.size()), column))
          .isEqualTo(Row.texts(regimes, column));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {TRANSITIONS, SCALE, COUNTS})
  void theNextRunGoesOnAndTheOtherCommandsWork(String options) throws IOException {
    Path input = write("in.csv", lines("a"));
    Published first =
        Mom.write("fit", input, Mom.words(options), "--to", ROWS - 5, "--restarts", 3);
    Published next = Mom.write("fit", input, valueOf(options), "--previous", first);
    assertThat(Row.texts(next.table("parameters"), "parameter"))
        .isEqualTo(Row.texts(first.table("parameters"), "parameter"));
    assertThat(Row.numbers(next.table("parameters"), "estimate")[0])
        .isCloseTo(Row.numbers(first.table("parameters"), "estimate")[0], within(0.02));
    assertThat(next.summary("a").text("since_previous")).isEmpty();
    assertThat(Row.parse(Mom.run("simulate", "--model", next, "--length", 9).expect(0).out()))
        .hasSize(9);
    Published scores =
        Mom.write("evaluate", input, Mom.words(options), "--train", 250, "--restarts", 3);
    assertThat(Row.where(scores.table("evaluation"), "method", "iid").get(0).number("mom_lead"))
        .isGreaterThan(0.05);
  }

  @Test
  void theSlopesAreListedWithTheirErrors() throws IOException {
    Published run =
        Mom.write(
            "fit",
            write("in.csv", lines("a", "b", "c")),
            Mom.words(TRANSITIONS + " --scale-covariate event --pool --standard-errors"));
    List<Row> slopes = Row.where(run.table("parameters"), "parameter", "transition:z");
    // The states have one scale, so either may come first.
    assertThat(Arrays.stream(Row.numbers(slopes, "estimate")).sorted().toArray())
        .containsExactly(new double[] {-1, 1}, within(0.4));
    assertThat(Row.texts(slopes, "to")).containsExactly("1", "0");
    Row event = Row.where(run.table("parameters"), "parameter", "scale:event").get(0);
    assertThat(Math.log(3)).isBetween(event.number("lower"), event.number("upper"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "2.5"})
  void aValueThatIsNoCountIsNamedWithItsRow(String value) throws IOException {
    List<String> lines = lines("a");
    lines.set(390, "a,390,0," + value + ",0,0");
    Path input = write("in.csv", lines);
    for (String command : List.of("fit", "evaluate --train 250")) {
      assertThat(
              Mom.run(
                      Mom.words(command),
                      "--input",
                      input,
                      Mom.words(COUNTS),
                      "--output",
                      folder.resolve("run"))
                  .expect(2)
                  .err())
          .contains("step 390 (in.csv line 391) is not a count");
    }
    assertThat(
            Mom.write("fit", input, Mom.words(COUNTS), "--missing-values", value)
                .summary("a")
                .number("skipped"))
        .isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
--transition-covariate z | --transition-covariate needs
--observations volatility --transition-covariate z | --transition-covariate needs
--observations poisson --scale-covariate z | --scale-covariate needs
--observations poisson --encode difference | drop --encode
--observations gaussian --scale-terms none | --scale-terms needs
--observations volatility --scale-terms none,range | "none" is not one of
--observations gaussian --high z | --high, --low and --volume serve
""")
  void anOptionWithoutMeaningIsRefused(String options, String message) throws IOException {
    assertThat(
            Mom.run(
                    "fit",
                    "--input",
                    write("in.csv", lines("a")),
                    "--value",
                    "y",
                    Mom.words(options),
                    "--output",
                    folder.resolve("run"))
                .expect(2)
                .err())
        .contains(message);
  }

  /** The prices are calm for 100 days, and then volatile. The calm state would be 0 of itself. */
  @ParameterizedTest
  @ValueSource(strings = {"markov", "gaussian"})
  void knownStatesKeepTheirNumbersAlsoInTheNextRun(String kind) throws IOException {
    Path input = Prices.write(folder, 600, "a");
    Path known =
        write(
            "known.csv",
            List.of(
                "from,to,state",
                Prices.day(20) + "," + Prices.day(60) + ",1",
                Prices.day(120) + "," + Prices.day(140) + ",0"));
    Published run = Mom.write("fit", input, "--observations", kind, "--known-states", known);
    for (Published one :
        List.of(run, Mom.write("fit", input, "--previous", run, "--known-states", known))) {
      assertThat(Row.numbers(one.table("states"), "volatility"))
          .containsExactly(new double[] {Prices.VOLATILE, Prices.CALM}, within(0.004));
    }
  }

  @Test
  void evaluateUsesOnlyTheStatesKnownByEachRefit() throws IOException {
    Path input = Prices.write(folder, 600, "a");
    String early = Prices.day(20) + "," + Prices.day(60) + ",1";
    List<String> options =
        Mom.words("--observations gaussian --train 250 --refit-every 200 --known-states");
    Published without =
        Mom.write("evaluate", input, options, write("early.csv", List.of("from,to,state", early)));
    Published with =
        Mom.write(
            "evaluate",
            input,
            options,
            write(
                "late.csv",
                List.of("from,to,state", early, Prices.day(300) + "," + Prices.day(380) + ",1")));
    assertThat(with.table("regimes").subList(0, 200))
        .isEqualTo(without.table("regimes").subList(0, 200));
    assertThat(with.table("regimes").get(200)).isNotEqualTo(without.table("regimes").get(200));
    assertThat(with.text("run.json")).contains("hindsight");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
--states 2 | 2 | known.csv: line 3 labels state 2, but the states are 0 to 1
--start-p 1,0;0.1,0.9 | 1 | the known state 1 at 2020-01-31 (
--observations gaussian --start-p 1,0;0.1,0.9 | 1 | the known state 1 at 2020-01-31 (
--observations volatility | 11 | since a level moves by at most one a row
""")
  void aKnownStateThatCannotBeIsNamedWithItsRow(String options, int state, String message)
      throws IOException {
    Path known =
        write(
            "known.csv",
            List.of(
                "from,to,state",
                Prices.day(20) + "," + Prices.day(28) + ",0",
                Prices.day(30) + "," + Prices.day(40) + "," + state));
    assertThat(
            Mom.run(
                    "fit",
                    "--input",
                    Prices.write(folder, 300, "a"),
                    Mom.words(options),
                    "--known-states",
                    known,
                    "--output",
                    folder.resolve("run"))
                .expect(2)
                .err())
        .contains(message);
  }

  @Test
  void aVolatilityModelHasTheTermsThatAreAskedForAndThatTheInputAllows() throws IOException {
    Path input = Prices.write(folder, 300, "a");
    Published all = Mom.write("fit", input, "--observations", "volatility");
    assertThat(Row.texts(all.table("parameters"), "parameter"))
        .contains("scale:leverage", "scale:recent", "scale:volume")
        .doesNotContain("scale:range");
    Published some = Mom.write("fit", input, "--previous", all, "--scale-terms", "recent,range");
    assertThat(Row.texts(some.table("parameters"), "parameter"))
        .contains("scale:recent")
        .doesNotContain("scale:leverage", "scale:volume");
    assertThat(some.summary("a").text("message"))
        .contains("does not allow the scale terms range", "lost the scale terms leverage, volume");
  }

  @Test
  void aStoredModelOfPlainLevelsGainsTerms() {
    Path stored = Path.of("src/test/resources/fixtures/1.1.0");
    Published run = new Published(folder.resolve("run"));
    Mom.run(
            "fit",
            "--input",
            stored.resolve("prices.csv"),
            "--value",
            "close",
            "--previous",
            stored.resolve("volatility/run"),
            "--output",
            run)
        .expect(0);
    assertThat(Row.texts(run.table("summary"), "message"))
        .allMatch(message -> message.contains("has gained the scale terms leverage, recent"));
  }
}
