package mom.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Row;
import mom.job.testing.Script;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Live risk, and the bars, counts and gaps that a tracker must take as {@code apply} does. */
class TrackRiskTest {
  private static final int DAYS = 300;

  @TempDir Path folder;

  private static String bars() {
    Random random = new Random(3);
    List<String> lines = new ArrayList<>(List.of("date,close,high,low,volume,trades,stress"));
    double close = 100;
    for (int day = 0; day < DAYS; day++) {
      double size = Prices.isVolatile(day) ? Prices.VOLATILE : Prices.CALM;
      close *= Math.exp(size * random.nextGaussian());
      lines.add(
          "%s,%s,%s,%s,%s,%s,%s"
              .formatted(
                  Prices.day(day),
                  close,
                  close * (1 + size * random.nextDouble()),
                  close * (1 - size * random.nextDouble()),
                  1000 + random.nextInt(900),
                  (int) (400 * size * random.nextDouble()),
                  random.nextGaussian()));
    }
    return String.join("\n", lines) + "\n";
  }

  private Published fit(String csv, String options) throws IOException {
    Path input = Files.writeString(folder.resolve("A.csv"), csv);
    return Mom.write("fit", input, "--no-report", Mom.words(options));
  }

  private static Script.Result track(String csv, Published run, Object... options) {
    return Mom.reading(csv, "track", "--model", run, List.of(options)).expect(0);
  }

  private static List<String> last(List<Row> rows, int count, String column) {
    return Row.texts(rows.subList(rows.size() - count, rows.size()), column);
  }

  @ParameterizedTest
  @CsvSource({
    "close, --observations volatility",
    "close, --observations markov",
    "close, --observations student-t --transition-covariate stress",
    "trades, --observations poisson --order 1"
  })
  void trackGivesTheScoresAndTheRiskOfTheRun(String value, String options) throws IOException {
    Published run = fit(bars(), "--value " + value + " " + options);
    List<Row> answers = Row.parse(track(bars(), run, "--value", value).out());
    List<Row> regimes = run.table("regimes");
    for (String column : List.of("log_score", "filtered_1")) {
      assertThat(last(answers, regimes.size(), column)).isEqualTo(Row.texts(regimes, column));
    }
    for (String column : List.of("volatility", "quantile_01", "quantile_05")) {
      assertThat(answers.get(DAYS - 1).text("next_" + column))
          .isEqualTo(run.table("risk").get(0).text(column));
    }
  }

  @ParameterizedTest
  @CsvSource({"--observations volatility", "--observations gaussian --no-probabilities"})
  void aRowsVolatilityIsWhatTheRowBeforePredicted(String options) throws IOException {
    Published run = fit(bars(), options);
    List<Row> regimes = run.table("regimes");
    List<Row> answers = Row.parse(track(bars(), run).out()).subList(0, DAYS - 1);
    assertThat(Row.numbers(regimes, "volatility"))
        .containsExactly(
            last(answers, regimes.size(), "next_volatility").stream()
                .mapToDouble(Double::parseDouble)
                .toArray());
  }

  @Test
  void aModelWithoutRiskLeavesTheCellsEmpty() throws IOException {
    Published run = fit(bars(), "--encode level");
    assertThat(run.table("regimes").get(0).cells()).doesNotContainKey("volatility");
    assertThat(Row.texts(Row.parse(track(bars(), run).out()), "next_quantile_01")).containsOnly("");
  }

  @Test
  void aFeedOfClosesAloneIsToldOnceAndAnswered() throws IOException {
    Published run = fit(bars(), "--observations volatility");
    assertThat(track(bars(), run).err()).contains("guessed", "high").doesNotContain("warning");
    String closes = bars().replaceAll("(?m)^([^,]*,[^,]*),.*$", "$1");
    Script.Result result = track(closes, run);
    assertThat(result.err()).containsOnlyOnce("with highs and lows and with volumes, which line 3");
    Published applied =
        Mom.write("apply", Files.writeString(folder.resolve("A.csv"), closes), "--model", run);
    assertThat(last(Row.parse(result.out()), DAYS - 1, "log_score"))
        .isEqualTo(Row.texts(applied.table("regimes"), "log_score"));
    assertThat(track("date,close,high,low\n2030-01-01,10,9,11\n", run).err())
        .contains("line 2 has a high below its low");
  }

  @Test
  void aFeedThatChangesItsUnitsDownwardsIsToldOnce() throws IOException {
    List<String> lines = new ArrayList<>(Prices.lines(DAYS, "A"));
    Published run = fit(Prices.csv(lines), "--observations volatility --encode difference");
    assertThat(track(Prices.csv(lines), run).err()).doesNotContain("shifted");
    for (String line : Prices.lines(DAYS + 150, "A").subList(DAYS, DAYS + 150)) {
      lines.add(Prices.withClose(line, Double.parseDouble(line.split(",", -1)[2]) / 1e4));
    }
    assertThat(track(Prices.csv(lines), run).err())
        .containsOnlyOnce("the levels have been shifted");
  }

  @Test
  void aValueThatIsNoCountIsPassedOverByItsLine() throws IOException {
    Published run = fit(bars(), "--value trades --observations poisson");
    Script.Result result =
        track(
            "date,trades\n2030-01-01,-1\n2030-01-01,2.5\n2030-01-01,2\n", run, "--value", "trades");
    assertThat(result.err())
        .contains("line 2: the value -1", "line 3: the value 2.5", "not a count");
    assertThat(result.out())
        .isEqualTo(track("date,trades\n2030-01-01,2\n", run, "--value", "trades").out());
  }

  @Test
  void aGapIsMeasuredFromTheLastRowThatWasNotSkipped() throws IOException {
    Published run = fit(bars(), "--max-gap 3d");
    Path state = folder.resolve("state.json");
    String before = "date,close\n2030-01-01,100\n2030-01-02,\n2030-01-03,101\n2030-01-05,\n";
    List<Row> answers = new ArrayList<>(Row.parse(track(before, run, "--state", state).out()));
    String after = "date,close\n2030-01-07,102\n2030-01-08,103\n";
    answers.addAll(Row.parse(track(after, run, "--state", state).out()));
    // The change into the 3rd spans two days, and that into the 7th four.
    assertThat(answers.stream().filter(row -> row.number("log_score") != 0))
        .map(row -> row.text("time"))
        .containsExactly("2030-01-03", "2030-01-08");
  }
}
