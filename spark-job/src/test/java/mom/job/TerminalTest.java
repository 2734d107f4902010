package mom.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Script;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the commands say on standard error, and in their help. */
class TerminalTest {
  @TempDir Path folder;

  private List<String> fit(Path input, String output, Object... options) {
    Script.Result result =
        Mom.run("fit", "--input", input, "--output", folder.resolve(output), List.of(options))
            .expect(0);
    assertThat(result.out()).isEmpty();
    return result
        .err()
        .lines()
        .map(line -> line.replaceFirst("^mom: *", "").replaceAll(" +", " "))
        .toList();
  }

  @Test
  void aFitOfManySeriesEndsWithTheMarketTheChangesAndTheReport() throws IOException {
    List<String> rows = new ArrayList<>(Prices.lines(790, "a", "b"));
    rows.addAll(Prices.lines(690, "c"));
    Path input = Prices.write(folder, rows);
    assertThat(fit(input, "before", "--to", Prices.day(690), "--no-report"))
        .contains("none of 3 series is volatile")
        .noneMatch(line -> line.startsWith("report"));
    assertThat(fit(input, "after", "--previous", folder.resolve("before")))
        .contains("2 of 3 series are volatile", "since the previous run: 2 series changed state")
        .anyMatch(line -> line.matches("volatile 2 (2\\.[7-9]|3\\.[0-3])% \\d+ days"))
        .anyMatch(line -> line.matches("\"a\": calm.* -> volatile.*"))
        .endsWith("report: " + folder.resolve("after").resolve("report.html"));
  }

  @Test
  void aFitOfOneSeriesDescribesEachState() throws IOException {
    assertThat(fit(Prices.write(folder, 790, "a"), "run"))
        .anyMatch(line -> line.matches("\"a\" is volatile.* since (2021-12|2022).*"))
        .anyMatch(line -> line.matches("0 calm.* (49|50|51)% 0\\.[45]\\d% \\d+ days"))
        .anyMatch(line -> line.startsWith("next day: volatility "));
  }

  @Test
  void equalWarningsAreGivenOnce() throws IOException {
    assertThat(
            fit(Prices.write(folder, 300, "a", "b", "c", "d", "e"), "run", "--start-p", "1,0;1,0"))
        .contains("no regimes were found in any of the 5 series")
        .filteredOn(line -> line.contains("unused"))
        .singleElement()
        .asString()
        .startsWith("warning: series \"a\", \"b\", \"c\" and 2 more: ");
  }

  @Test
  void thePlanIsToldOnlyOnRequestWhichChangesNoSetting() throws IOException {
    Path input = Prices.write(folder, 300, "a");
    assertThat(fit(input, "quiet")).noneMatch(line -> line.startsWith("plan"));
    assertThat(fit(input, "verbose", "--verbose", "--previous", folder.resolve("quiet")))
        .anyMatch(line -> line.startsWith("plan"))
        .noneMatch(line -> line.contains("options changed"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fit", "apply", "evaluate"})
  void everyOptionIsInAGroupAndTheCommonOnesComeFirst(String command) {
    assertThat(Mom.run(command, "--help").expect(0).out())
        .containsSubsequence(
            "Common options:", "--input", "--output", "Columns and rows:", "Running:", "--master")
        .doesNotContain("Other options:");
  }
}
