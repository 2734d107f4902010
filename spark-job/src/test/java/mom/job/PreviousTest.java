package mom.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mom.internal.json.JsonValue;
import mom.job.testing.Demo;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Row;
import mom.model.ModelJson;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PreviousTest {
  @TempDir Path folder;

  private Published night(Published previous, List<String> lines, int exitCode, Object... options)
      throws IOException {
    return Mom.writeExpecting(
        exitCode,
        "fit",
        Prices.write(folder, lines),
        "--previous",
        previous,
        Arrays.asList(options));
  }

  private static double sameViterbi(Published earlier, Published later) {
    List<String> then = Row.texts(earlier.table("regimes"), "viterbi");
    List<String> now = Row.texts(later.table("regimes"), "viterbi");
    return IntStream.range(0, then.size()).filter(t -> then.get(t).equals(now.get(t))).count()
        / (double) then.size();
  }

  @Test
  void reportsWhoChangedStateAndKeepsTheBins() throws IOException {
    Published first = Mom.write("fit", Prices.write(folder, 490, "a", "b"));
    List<String> lines = new ArrayList<>(Prices.lines(530, "a"));
    lines.addAll(Prices.lines(490, "b"));
    Published second = night(first, lines, 0, "--seed", 5);
    assertThat(second.table("changes"))
        .singleElement()
        .extracting(Row::cells)
        .satisfies(
            cells ->
                assertThat(cells)
                    .containsAllEntriesOf(Map.of("id", "a", "previous_state", "0", "state", "1")));
    assertThat(second.edges("a")).isEqualTo(first.edges("a"));
    assertThat(List.of(second.count("changed"), second.count("stale"), second.count("revised")))
        .containsExactly(1L, 1L, 0L);
    assertThat(second.count("e_steps")).isLessThan(first.count("e_steps") * 3 / 4);
    assertThat(second.manifest().field("warnings").items()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "--rebin",
        "--bins 7",
        "--order 2",
        "--encode difference",
        "--pool",
        "--observations independent"
      })
  void stateNumbersFollowThePreviousRunEvenAgainstTheCanonicalOrder(String options)
      throws IOException {
    Path input = Prices.write(folder, 600, "a");
    Path reversed = folder.resolve("reversed.json");
    ModelJson.save(Mom.write("fit", input).model("a").renumbered(1, 0), reversed);
    Published first = Mom.write("fit", input, "--init", reversed);
    assertThat(first.table("states").get(0).number("volatility")).isGreaterThan(2 * Prices.CALM);
    assertThat(sameViterbi(first, night(first, Prices.lines(607, "a"), 0, Mom.words(options))))
        .isGreaterThan(0.9);
  }

  @Test
  void aChallengerReplacesAPoorModelAndIsFlagged() throws IOException {
    Path input = Prices.write(folder, 600, "a");
    Path nowhere =
        Files.writeString(folder.resolve("labels.csv"), "from,to,state\n1999-01-01,1999-01-02,1\n");
    Published poor =
        Mom.write("fit", input, "--labels", nowhere, "--start-p", "0.5,0.5;0.5,0.5", "--prior", 0);
    Published better = night(poor, Prices.lines(607, "a"), 0, "--prior", 0, "--restarts", 8);
    assertThat(better.count("challenger_won")).isEqualTo(1);
    assertThat(better.summary("a").text("since_previous")).isEqualTo("model-changed");
  }

  /** Counts the E-steps of the short runs that challenge warm starts. */
  private static double challenging(Published run) throws IOException {
    double ofRestarts =
        run.table("restarts").stream().mapToDouble(row -> row.number("iterations") + 1).sum();
    return run.count("e_steps") - ofRestarts - run.count("models");
  }

  @Test
  void aNewRowChallengesFewModelsAndAnyOtherChangeChallengesAll() throws IOException {
    String[] ids = IntStream.range(0, 100).mapToObj(i -> "s" + i).toArray(String[]::new);
    List<String> options = Mom.words("--prior 100 --no-regimes --no-report --horizon 1");
    Published first = Mom.write("fit", Prices.write(folder, 300, ids), options);
    double all = challenging(night(first, Prices.lines(300, ids), 0, options));
    // Under a binomial law of 100 and 1 in 20, these bounds hold 99% of the time.
    assertThat(challenging(night(first, Prices.lines(301, ids), 0, options)) / all)
        .isBetween(0.005, 0.13);
    List<String> revised = new ArrayList<>(Prices.lines(301, ids));
    for (int line = 7; line < revised.size(); line += 301) {
      revised.set(line, Prices.withClose(revised.get(line), 101));
    }
    for (Published changed :
        List.of(
            night(first, Prices.lines(304, ids), 0, options),
            night(first, Prices.lines(301, ids), 0, options, "--tolerance", 1e-8),
            night(first, revised, 0, options))) {
      assertThat(challenging(changed) / all).isGreaterThan(0.8);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--prior 100 --encode log-level", "--prior 100 --states 3", "--prior 1"})
  void aModelWithManyMaximaIsChallengedEveryNight(String words) throws IOException {
    List<String> options = Mom.words(words);
    // On this night, a model with few maxima goes unchallenged.
    List<String> lines = Prices.lines(301, "a");
    Path earlier = Prices.write(folder, 300, "a");
    Published few = Mom.write("fit", earlier, "--prior", 100);
    Published many = Mom.write("fit", earlier, options);
    assertThat(challenging(night(few, lines, 0, "--prior", 100))).isZero();
    assertThat(challenging(night(many, lines, 0, options))).isPositive();
  }

  @Test
  void newVanishedFailedAndRevisedSeriesAreReported() throws IOException {
    Published first = Mom.write("fit", Prices.write(folder, 300, "fails", "gone", "revised"));
    List<String> lines = new ArrayList<>(Prices.lines(305, "fails", "new", "revised"));
    lines.set(304, Prices.withClose(lines.get(304), 0));
    lines.set(615, Prices.withClose(lines.get(615), 101));
    Published second = night(first, lines, 3);
    assertThat(Row.texts(second.table("summary"), "since_previous"))
        .containsExactly("carried-over", "new", "");
    assertThat(second.summary("revised").text("message")).contains("revised");
    assertThat(second.manifest().field("vanished").items())
        .extracting(JsonValue::text)
        .containsExactly("gone");
    assertThat(
            second
                .text("models.jsonl")
                .lines()
                .filter(line -> line.contains("\"carried_over\":true")))
        .hasSize(2);
    assertThat(ModelJson.format(second.model("fails")))
        .isEqualTo(ModelJson.format(first.model("fails")));

    Published third = night(night(second, lines, 3), Prices.lines(310, "fails", "gone"), 0);
    assertThat(third.count("warm_started")).isEqualTo(2);
    assertThat(third.count("new")).isZero();
    assertThat(third.edges("fails")).isEqualTo(first.edges("fails"));
  }

  @Test
  void aMovingWindowIsNoRevision() throws IOException {
    Published first = Mom.write("fit", Prices.write(folder, 300, "a"));
    assertThat(night(first, Prices.lines(305, "a"), 0, "--from", Prices.day(5)).count("revised"))
        .isZero();
  }

  @Test
  void saysWhenLevelsHaveOutgrownTheirBins() throws IOException {
    Published first =
        Mom.write("fit", Prices.write(folder, 300, "a"), "--encode", "log-level", "--bins", 9);
    List<String> lines = new ArrayList<>(Prices.lines(301, "a"));
    lines.set(300, Prices.withClose(lines.get(300), 200));
    Published kept = night(first, lines, 0);
    assertThat(kept.edges("a")).isEqualTo(first.edges("a"));
    assertThat(kept.summary("a").text("message"))
        .contains("outside the range", Prices.day(300), "--rebin");
    Published rebinned = night(kept, lines, 0, "--rebin");
    assertThat(rebinned.edges("a")).hasSize(8).isNotEqualTo(first.edges("a"));
    assertThat(rebinned.count("outgrown")).isZero();
  }

  @Test
  void reportsChangedOptionsAndInheritsTheShape() throws IOException {
    Published first = Mom.write("fit", Prices.write(folder, 300, "a"), "--states", 3, "--bins", 4);
    Published same = night(first, Prices.lines(305, "a", "b"), 0);
    assertThat(same.model("b").states()).isEqualTo(3);
    assertThat(same.edges("b")).hasSize(3);
    Published fewer = night(same, Prices.lines(305, "a", "b"), 0, "--states", 2);
    assertThat(fewer.model("a").states()).isEqualTo(2);
    assertThat(fewer.manifest().field("warnings").items().get(0).text()).endsWith("--states");
  }

  @Test
  void aNewCategoryJoinsTheAlphabet() throws IOException {
    String history = "uuuuduuudddddddudd".repeat(10);
    Published first =
        Mom.write("fit", Files.writeString(folder.resolve("1.csv"), Demo.moves(history)));
    Published second =
        Mom.write(
            "fit",
            Files.writeString(folder.resolve("2.csv"), Demo.moves(history + "usd")),
            "--previous",
            first);
    assertThat(second.model("demo").alphabet().names()).containsExactly("down", "up", "sideways");
    assertThat(second.summary("demo").text("message")).contains("new category \"sideways\"");
    assertThat(second.summary("demo").number("log_likelihood")).isFinite();
    assertThat(second.count("warm_started")).isEqualTo(1);
  }

  @Test
  void mayReplaceThePreviousRunInPlace() throws IOException {
    Published first = Mom.write("fit", Prices.write(folder, 300, "a"));
    Mom.run(
            "fit",
            "--input",
            Prices.write(folder, 305, "a"),
            "--previous",
            first,
            "--output",
            first,
            "--overwrite")
        .expect(0);
    assertThat(first.count("warm_started")).isEqualTo(1);
  }
}
