package mom.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import mom.job.testing.Mom;
import mom.job.testing.Published;
import mom.job.testing.Row;
import mom.job.testing.Script;
import mom.job.testing.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Figures from the paper and from other software, through the command. */
class RealDataTest {
  @TempDir Path folder;

  private Published run(String command, String data, int exitCode, Object... options) {
    Published run = new Published(folder.resolve(UUID.randomUUID().toString()));
    Mom.run(command, "--input", SharedData.file(data), "--output", run, Arrays.asList(options))
        .expect(exitCode);
    return run;
  }

  private Published study(Object... options) {
    return run(
        "fit",
        "bitcoin/BTC-USD.csv",
        0,
        "--config",
        Script.ROOT.resolve("conf/bitcoin-study.properties"),
        Arrays.asList(options));
  }

  /** The first and the last day of each spell in state 1. */
  private static List<String> uptrends(Published run) {
    List<Row> rows = run.table("regimes");
    IntPredicate up = t -> t >= 0 && t < rows.size() && rows.get(t).text("viterbi").equals("1");
    List<String> ends = new ArrayList<>();
    for (int t = 0; t < rows.size(); t++) {
      for (int neighbour : new int[] {t - 1, t + 1}) {
        if (up.test(t) && !up.test(neighbour)) {
          ends.add(rows.get(t).text("time"));
        }
      }
    }
    return ends;
  }

  /** The matrices are the paper's; the likelihoods come from a separate numpy implementation. */
  private static void check(
      Published run, double up, double down, double logLikelihood, double logBest) {
    assertThat(run.model("BTC-USD").p(0, 1)).isCloseTo(up, within(5e-7));
    assertThat(run.model("BTC-USD").p(1, 0)).isCloseTo(down, within(5e-7));
    Row summary = run.summary("BTC-USD");
    assertThat(summary.number("log_likelihood")).isCloseTo(logLikelihood, within(1e-6));
    assertThat(summary.number("viterbi_log_probability")).isCloseTo(logBest, within(1e-6));
    assertThat(summary.cells())
        .containsAllEntriesOf(Map.of("observations", "1461", "viterbi_x0", "0", "viterbi_y0", "6"));
  }

  @Test
  void reproducesThePapersBitcoinStudy() {
    Published first = study();
    check(first, 0.00356868, 0.00302665, -782.842548, -791.272644);
    assertThat(uptrends(first))
        .containsExactly("2018-12-18", "2019-05-29", "2020-03-13", "2021-10-28");
    Published second = study("--start-p", "0.9,0.1;0.01,0.99", "--max-iterations", 44);
    check(second, 0.01670107, 0.0127778, -777.791687, -806.965905);
    assertThat(uptrends(second)).hasSize(2 * 8);
  }

  @ParameterizedTest
  @CsvSource({"1, -1038.063", "2, -1025.095", "3, -1005.563"})
  void matchesTheRainLikelihoodsOfRsMarkovchain(int order, double logLikelihood) {
    Published run =
        run(
            "fit",
            "categories/alofi_rain.csv",
            0,
            Mom.words("--states 1 --prior 0 --condition-on 3 --order " + order));
    assertThat(run.summary("alofi_rain").number("log_likelihood"))
        .isCloseTo(logLikelihood, within(5e-4));
  }

  @Test
  void predictsTheAssetsBetterThanHmmlearn() {
    Published run =
        run("evaluate", "assets", 3, "--train", 1000, "--refit-every", 1000, "--no-report");
    assertThat(run.count("ok")).isEqualTo(43);
    // hmmlearn scores -1.5979.
    assertThat(run.manifest().field("evaluation").field("mom").field("mean_log_score").number())
        .isGreaterThan(-1.5955);
  }

  @Test
  void aWeekMoreLeavesThePastAsItWas() {
    Published before =
        run("fit", "assets", 0, "--to", "2017-08-25", "--restarts", 32, "--no-report");
    Published after = run("fit", "assets", 0, "--previous", before, "--seed", 1, "--no-report");
    assertThat(after.count("stale")).isZero();
    assertThat(after.count("e_steps")).isLessThan(before.count("e_steps") / 5);
    Map<String, String> later =
        after.table("regimes").stream()
            .collect(
                Collectors.toMap(
                    row -> row.text("id") + row.text("time"), row -> row.text("viterbi")));
    List<Row> past = before.table("regimes");
    ToDoubleFunction<Row> same =
        row -> row.text("viterbi").equals(later.get(row.text("id") + row.text("time"))) ? 1 : 0;
    assertThat(past.stream().mapToDouble(same).average().orElseThrow()).isGreaterThan(0.95);
    assertThat(
            past.stream()
                .collect(
                    Collectors.groupingBy(row -> row.text("id"), Collectors.averagingDouble(same))))
        .hasSize(44)
        .allSatisfy((id, share) -> assertThat(share).as(id).isGreaterThan(0.5));
  }
}
