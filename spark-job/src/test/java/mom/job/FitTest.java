package mom.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.internal.json.JsonValue;
import mom.job.testing.Demo;
import mom.job.testing.Folders;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Row;
import mom.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitTest {
  @TempDir Path folder;

  @Test
  void findsTheSpellsThatTheDataWasMadeWith() throws IOException {
    Published run = Mom.write("fit", Prices.write(folder, 800, "b", "a"));
    assertThat(Folders.names(run.folder()))
        .containsExactly(
            "changes.csv",
            "forecast.csv",
            "models.jsonl",
            "parameters.csv",
            "regimes.csv",
            "report.html",
            "restarts.csv",
            "risk.csv",
            "run.json",
            "series.jsonl",
            "states.csv",
            "summary.csv");
    assertThat(Row.texts(run.table("summary"), "id")).containsExactly("a", "b");
    List<Row> rows = run.table("regimes", "a");
    assertThat(rows).hasSize(799);
    assertThat(
            IntStream.range(0, 799)
                .filter(
                    t -> rows.get(t).text("viterbi").equals(Prices.isVolatile(t + 1) ? "1" : "0"))
                .count())
        .isGreaterThan(750);
    List<Row> states = Row.where(run.table("states"), "model", "a");
    assertThat(states.get(0).number("volatility")).isCloseTo(Prices.CALM, withinPercentage(25));
    assertThat(states.get(1).number("volatility")).isCloseTo(Prices.VOLATILE, withinPercentage(15));
    assertThat(states.get(0).number("share")).isCloseTo(0.5, within(0.05));
    assertThat(states.get(0).number("expected_duration"))
        .isEqualTo(1 / (1 - run.model("a").p(0, 0)));
    assertThat(run.summary("a").number("log_likelihood"))
        .isCloseTo(run.model("a").fit().orElseThrow().logLikelihood(), within(1e-8))
        .isCloseTo(Arrays.stream(Row.numbers(rows, "log_score")).sum(), within(1e-8));
    assertThat(run.table("restarts")).hasSize(2 * 8);
    assertThat(run.manifest().field("settings").field("restarts").integer()).isEqualTo(8);
  }

  @ParameterizedTest
  @CsvSource({
    "--encode level --bins 2,          0 0 1 0 1",
    "--encode level --edges 4,         0 0 1 1 1",
    "--encode level --bins 2 --binning quantile, 0 0 1 1 1",
    "--encode log-level --bins 2,      0 0 1 1 1",
    "--encode difference --edges 6,      0 1 0 1",
    "--encode log-return --edges 1,      0 1 0 0",
    "--encode category,                1 2 8 4 10"
  })
  void encodesAsAsked(String options, String symbols) throws IOException {
    Path input =
        Files.writeString(folder.resolve("x.csv"), "time,close\n1,1\n2,2\n3,8\n4,4\n5,10\n");
    assertThat(Row.texts(Mom.write("fit", input, Mom.words(options)).table("regimes"), "symbol"))
        .isEqualTo(Mom.words(symbols));
  }

  @Test
  void forecastsShowEachSymbolsRange() throws IOException {
    Published run =
        Mom.write("fit", Prices.write(folder, 60, "a"), "--edges", "-0.01,0.02", "--horizon", 1);
    List<Row> symbols = Row.where(run.table("forecast"), "kind", "symbol");
    assertThat(Row.texts(symbols, "lower")).containsExactly("-Infinity", "-0.01", "0.02");
    assertThat(Row.texts(symbols, "upper")).containsExactly("-0.01", "0.02", "Infinity");
  }

  @Test
  void badSeriesFailAlone() throws IOException {
    List<String> lines = new ArrayList<>(Prices.lines(100, "bad", "good"));
    lines.set(40, Prices.withClose(lines.get(40), -3.5));
    lines.addAll(Prices.lines(1, "one"));
    lines.addAll(Prices.lines(4, "short"));
    Published run = Mom.writeExpecting(3, "fit", Prices.write(folder, lines));
    assertThat(Row.texts(run.table("summary"), "status"))
        .containsExactly("failed", "ok", "failed", "failed");
    assertThat(run.summary("bad").text("message"))
        .contains("-3.5", Prices.day(40), "line 42", "--encode difference");
    assertThat(run.summary("one").text("message")).contains("too short", "supply more history");
    assertThat(run.summary("short").text("message")).contains("too short", "--bins");
    assertThat(run.count("failed")).isEqualTo(3);
    assertThat(run.text("models.jsonl"))
        .isEqualTo(Mom.write("fit", Prices.write(folder, 100, "good")).text("models.jsonl"));
  }

  @Test
  void writesNothingWhenEverySeriesFails() throws IOException {
    Path input = Prices.write(folder, 1, "a", "b");
    assertThat(
            Mom.run("fit", "--input", input, "--output", folder.resolve("new/run")).expect(2).err())
        .contains("all 2 series failed", "too short");
    assertThat(Folders.names(folder)).containsExactly(input.getFileName().toString());
  }

  @Test
  void mergesEqualEdgesAndSaysSo() throws IOException {
    List<String> lines = Prices.lines(50, "a");
    List<String> flat =
        IntStream.range(0, 50)
            .mapToObj(t -> Prices.withClose(lines.get(t), t == 20 ? 71 : 70))
            .toList();
    Published run = Mom.write("fit", Prices.write(folder, flat));
    assertThat(run.edges("a")).hasSize(2).startsWith(0);
    assertThat(run.summary("a").text("message")).contains("equal edges were merged");
    assertThat(String.join("", run.results().values())).doesNotContain("NaN");
  }

  @Test
  void keepsUsersTextExactAndOutOfFormulas() throws IOException {
    String[] ids = {"=1+1", "../x", "007", "7", "BRK/B", "NA", "^GSPC", "茅台"};
    Published run = Mom.write("fit", Prices.write(folder, 40, ids), "--restarts", 2);
    assertThat(run.models().stream().map(Model::id)).containsExactlyInAnyOrder(ids);
    assertThat(Row.texts(run.table("summary"), "id"))
        .contains("'=1+1", "007", "7", "茅台")
        .hasSize(ids.length);
    assertThat(Mom.write("fit", Prices.write(folder, 41, ids), "--previous", run).count("new"))
        .isZero();
  }

  @Test
  void aGivenStartIsUsedExactlyAndKeepsItsNumbers() throws IOException {
    String letters = "uuddduduuudd";
    Path input = Files.writeString(folder.resolve("moves.csv"), Demo.moves(letters));
    List<Object> start =
        List.of("--init", Demo.write(folder), "--prior", 0, "--plain", "--tolerance", 0);
    Published unmoved = Mom.write("fit", input, start, "--max-iterations", 0);
    assertThat(unmoved.summary("demo").number("log_likelihood"))
        .isCloseTo(Math.log(Demo.probability(letters)), within(1e-12));
    assertThat(unmoved.table("restarts")).hasSize(1);
    Model frozen =
        Mom.write("fit", input, start, "--max-iterations", 3, "--freeze", "p,mu").model("demo");
    assertThat(frozen.p(1, 0)).isEqualTo(0.3);
    assertThat(frozen.q(1, 1, 0)).isZero();
    assertThat(frozen.q(0, 0, 0)).isNotEqualTo(0.9);
  }

  @Test
  void aStartThatRulesTheDataOutNamesTheRow() throws IOException {
    Path never =
        Files.writeString(
            folder.resolve("never.json"),
            Demo.JSON.replace("\"down\": 0.5, \"up\": 0.5", "\"up\": 1"));
    for (String letters : List.of("uudu", "uusu")) {
      Path input = Files.writeString(folder.resolve("moves.csv"), Demo.moves(letters));
      assertThat(
              Mom.run(
                      "fit",
                      "--input",
                      input,
                      "--init",
                      never,
                      "--prior",
                      0,
                      "--output",
                      folder.resolve("run"))
                  .expect(2)
                  .err())
          .contains("impossible under the given start", "step 3");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"bic", "aic", "holdout"})
  void choosesTheNumberOfStates(String criterion) throws IOException {
    Published run =
        Mom.write(
            "fit",
            Prices.write(folder, 1500, "a"),
            "--states",
            "1..3",
            "--select",
            criterion,
            "--restarts",
            8);
    List<Row> trials = run.table("selection");
    Comparator<Row> worstLast =
        Comparator.comparingDouble(
            row ->
                criterion.equals("holdout")
                    ? -row.number("holdout_log_score")
                    : row.number(criterion));
    assertThat(Row.texts(trials, "states")).containsExactly("1", "2", "3");
    assertThat(Row.where(trials, "chosen", "1"))
        .containsExactly(Collections.min(trials, worstLast));
    assertThat(run.model("a").states())
        .isGreaterThan(1)
        .isEqualTo((int) Collections.min(trials, worstLast).number("states"));
  }

  @Test
  void warnsOfStatesThatSayNothing() throws IOException {
    String tosses =
        new Random(0)
            .ints(1000, 0, 2)
            .mapToObj(toss -> toss == 0 ? "d" : "u")
            .collect(Collectors.joining());
    Path input = Files.writeString(folder.resolve("coin.csv"), Demo.moves(tosses));
    assertThat(Mom.write("fit", input).summary("demo").text("message"))
        .contains("states 0 and 1 are indistinguishable");
    Path spells = Prices.write(folder, 800, "a");
    assertThat(Mom.write("fit", spells).summary("a").text("message")).isEmpty();
    assertThat(Mom.write("fit", spells, "--states", 4).summary("a").text("message"))
        .contains("fewer --states");
    assertThat(Mom.write("fit", input, "--start-p", "1,0;1,0").summary("demo").text("message"))
        .contains("state 1 is unused");
  }

  @Test
  void leavesOutWhatIsNotWanted() throws IOException {
    Published run = Mom.write("fit", Prices.write(folder, 60, "a"), "--no-regimes", "--no-report");
    assertThat(Folders.names(run.folder()))
        .contains("summary.csv")
        .doesNotContain("regimes.csv", "report.html");
  }

  @Test
  void theTimingsHaveTheStagesOfEarlierReleasesAndAddUp() throws IOException {
    Map<String, JsonValue> timings =
        Mom.write("fit", Prices.write(folder, 2000, "a")).manifest().field("timings").entries();
    assertThat(timings).containsOnlyKeys("read", "train", "decode", "write", "total");
    double stages =
        Stream.of("read", "train", "decode", "write")
            .mapToDouble(stage -> timings.get(stage).number())
            .sum();
    assertThat(stages).isPositive().isLessThanOrEqualTo(timings.get("total").number() + 1e-9);
  }
}
