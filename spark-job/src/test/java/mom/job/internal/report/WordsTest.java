package mom.job.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import mom.internal.json.JsonValue;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.job.testing.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the terminal and the page say of a run, against its tables. */
class WordsTest {
  @TempDir Path folder;

  private List<String> fit(Path input, String output, String options) {
    return Mom.run("fit", "--input", input, "--output", folder.resolve(output), Mom.words(options))
        .expect(0)
        .err()
        .lines()
        .map(line -> line.replaceFirst("^mom: *", "").replaceAll(" +", " "))
        .toList();
  }

  private static String band(Row row, String column) {
    return List.of("calm", "moderate", "volatile").get((int) row.number(column) / 4);
  }

  @Test
  void onlyALevelThatLeavesItsBandIsAChange() throws IOException {
    // Only the first two go on into the next calm spell.
    List<String> rows = new ArrayList<>(Prices.lines(480, "a", "b"));
    rows.addAll(Prices.lines(395, "c", "d", "e", "f", "g", "h"));
    Path input = Prices.write(folder, rows);
    String options = "--observations volatility --pool --no-report --horizon 1";
    fit(input, "before", options + " --to " + Prices.day(330));
    List<String> lines = fit(input, "after", options + " --previous " + folder.resolve("before"));
    Published before = new Published(folder.resolve("before"));
    Published after = new Published(folder.resolve("after"));
    List<Row> moved =
        after.table("summary").stream()
            .filter(now -> now.number("state") != before.summary(now.text("id")).number("state"))
            .toList();
    List<String> left =
        moved.stream()
            .filter(
                now -> !band(now, "state").equals(band(before.summary(now.text("id")), "state")))
            .map(now -> now.text("id"))
            .toList();

    assertThat(left).isNotEmpty().hasSizeLessThan(moved.size());
    assertThat(after.table("changes")).extracting(row -> row.text("id")).isEqualTo(left);
    assertThat(after.count("changed")).isEqualTo(left.size());
    assertThat(lines)
        .contains("since the previous run: " + left.size() + " series changed state")
        .noneMatch(line -> line.contains("coarse"));
  }

  @Test
  void severalSeriesOnLevelsShowTheirPredictedVolatility() throws IOException {
    // One ends in a calm spell and one in a volatile spell, so each has a row to itself.
    List<String> rows = new ArrayList<>(Prices.lines(480, "a"));
    rows.addAll(Prices.lines(395, "c"));
    List<String> lines =
        fit(
            Prices.write(folder, rows),
            "run",
            "--observations volatility --pool --no-report --horizon 1");
    Published run = new Published(folder.resolve("run"));
    assertThat(run.table("risk"))
        .hasSize(2)
        .allSatisfy(
            risk -> {
              String start =
                  run.summary(risk.text("id")).text("band")
                      + " 1 "
                      + Numbers.number(100 * risk.number("volatility"), 2)
                      + "% ";
              assertThat(lines).anyMatch(line -> line.startsWith(start));
            });
  }

  @Test
  void theTableOfLevelsRisesAndGivesEachBandOneDuration() throws IOException {
    List<String[]> levels =
        fit(
                Prices.write(folder, 300, "a"),
                "run",
                "--observations volatility --no-report --horizon 1")
            .stream()
            .filter(line -> line.matches("\\d+ .* days"))
            .map(line -> line.replace("very ", "").split("%? "))
            .toList();

    assertThat(levels)
        .extracting(cells -> Double.parseDouble(cells[3]))
        .hasSize(12)
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(levels.stream().map(cells -> cells[1] + " " + cells[4]).distinct()).hasSize(3);
  }

  @Test
  void countsAreLowOrHighAndTheirSwitchesFollowTheCovariate() throws IOException {
    List<String> lines =
        fit(
            Samples.counts(folder, "z"),
            "run",
            "--time step --value count --observations poisson --transition-covariate noise --transition-covariate z");
    Published run = new Published(folder.resolve("run"));
    DoubleSummaryStatistics z =
        Row.parse(Files.readString(folder.resolve("counts.csv"))).stream()
            .mapToDouble(row -> row.number("z"))
            .summaryStatistics();

    assertThat(lines)
        .contains("state share mean value typically lasts")
        .anyMatch(line -> line.matches("\\d low \\d+% [23]\\.\\d+ .*"))
        .anyMatch(line -> line.matches("\\d high \\d+% 1[12]\\.\\d+ .*"))
        .anyMatch(
            line ->
                line.endsWith(
                    String.format(
                        Locale.ROOT, "\"z\" at its training mean of %.2f", z.getAverage())))
        .anyMatch(line -> line.startsWith("forecasts take covariates as unknown"))
        .noneMatch(line -> line.matches(".*(calm|volatil).*"));
    List<JsonValue> leaving =
        Blocks.of(run.text(Report.FILE_NAME), "model-0")
            .field("switching")
            .items()
            .get(1)
            .field("leaving")
            .items();
    for (int from = 0; from < 2; from++) {
      double p = estimate(run, "p", from);
      double slope = estimate(run, "transition:z", from);
      DoubleUnaryOperator logistic =
          value -> 1 / (1 + (1 - p) / p * Math.exp(-slope * (value - z.getAverage())));
      List<JsonValue> curve = leaving.get(from).items();
      assertThat(curve.get(0).number()).isCloseTo(logistic.applyAsDouble(z.getMin()), within(1e-4));
      assertThat(curve.get(curve.size() - 1).number())
          .isCloseTo(logistic.applyAsDouble(z.getMax()), within(1e-4));
    }
  }

  /** Returns a parameter of the switch out of one of two states. */
  private static double estimate(Published run, String name, int from) {
    return Row.where(run.table("parameters"), "parameter", name).stream()
        .filter(row -> row.number("state") == from && row.number("to") == 1 - from)
        .findAny()
        .orElseThrow()
        .number("estimate");
  }
}
