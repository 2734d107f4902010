package mom.job.internal.pipeline.evaluate;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import mom.evaluation.BackTest;
import mom.evaluation.Scores;
import mom.internal.math.Likeliest;

/** The overall result, for people. Its last line is the verdict. */
public final class ScoreText {
  /** A lead of fewer standard errors than this may well be chance. */
  private static final double CLEAR_LEAD = 2;

  /** A back-test fails below this p-value. A run makes four tests or more, so 5% is too common. */
  private static final double SIGNIFICANT = 0.01;

  /** Regulators back-test on so many rows. Fewer can fail a quantile, but not pass it. */
  private static final int ENOUGH_ROWS = 250;

  private ScoreText() {}

  public static String of(Scores scores, int series, boolean converged) {
    String text =
        logScores(scores, series)
            + backTests(scores)
            + onLogScores(scores, converged)
            + onCovariates(scores)
            + onQuantiles(scores)
            + "\n";
    return text.replaceAll(" +\n", "\n");
  }

  private static String logScores(Scores scores, int series) {
    StringBuilder text =
        new StringBuilder(
            format(
                "Mean log score on %d unseen observations of %d series (%s; higher is better):\n",
                scores.observations(),
                series,
                scores.densities() ? "log densities" : "log probabilities"));
    for (int method = 0; method < scores.methods().size(); method++) {
      text.append(
          format(
              "%s %9.4f  %-24s",
              label(scores, method),
              scores.means()[method],
              method == 0
                  ? "this model"
                  : BaselineKind.named(scores.methods().get(method)).description()));
      double error = scores.standardErrors()[method];
      text.append(
          Double.isNaN(error)
              ? "\n"
              : format("  mom's lead %+.4f, standard error %.4f\n", scores.lead(method), error));
    }
    if (scores.unchanged() > 0) {
      text.append(
          format(
              "Left out above, but counted below: %d row(s) with an unchanged price.\n",
              scores.unchanged()));
    }
    return text.toString();
  }

  private static String label(Scores scores, int method) {
    int width = scores.methods().stream().mapToInt(String::length).reduce(6, Math::max);
    return format("  %-" + width + "s", scores.methods().get(method));
  }

  private static String backTests(Scores scores) {
    if (scores.backTests().isEmpty()) {
      return "";
    }
    StringBuilder text =
        new StringBuilder(
            "Values beyond the predicted quantile, and pinball loss (lower is better):\n");
    for (int method = 0; method < scores.methods().size(); method++) {
      text.append(label(scores, method));
      for (BackTest test : scores.backTests()) {
        text.append(
            format(
                "  %6.2f%% %s %s, loss %-9.4g",
                100 * test.hits()[method],
                side(test),
                percent(test),
                test.pinballLosses()[method]));
      }
      text.append('\n');
    }
    text.append(
        "Tests of mom's hits, as p-values (Kupiec for their number, Christoffersen for clusters):\n");
    for (BackTest test : scores.backTests()) {
      text.append(
          format(
              "  %-6s  Kupiec %.3f, Christoffersen %.3f\n",
              percent(test), test.kupiec()[0], test.christoffersen()[0]));
    }
    return text.toString();
  }

  private static String onLogScores(Scores scores, boolean converged) {
    int rival = 1 + Likeliest.of(Arrays.copyOfRange(scores.means(), 1, scores.methods().size()));
    double lead = scores.lead(rival);
    double error = scores.standardErrors()[rival];
    String name = scores.methods().get(rival);
    if (Double.isNaN(lead) || lead == 0) {
      return "No method wins: mom and " + name + " score the same.";
    }
    String winner = lead > 0 ? "mom wins, ahead of " + name : name + " wins, ahead of mom";
    if (Double.isNaN(error)) {
      return winner + "; there is no standard error.";
    }
    return format(
        "%s by %.4f with a standard error of %.4f: %s.",
        winner,
        Math.abs(lead),
        error,
        !converged
            ? "some fits did not converge, so this decides nothing"
            : Math.abs(lead) <= CLEAR_LEAD * error
                ? "this may be chance"
                : lead > 0 && scores.backTests().stream().anyMatch(ScoreText::understates)
                    ? "a lead in log score only"
                    : "a clear lead");
  }

  private static String onCovariates(Scores scores) {
    List<String> without =
        scores.methods().stream()
            .skip(1)
            .filter(name -> BaselineKind.named(name).ofEachSeries().isPresent())
            .toList();
    return scores.covariates().isEmpty() || without.isEmpty()
        ? ""
        : format(
            " mom had seen the covariate(s) %s of each row that it predicted, and %s had not, so that comparison favours mom.",
            String.join(", ", scores.covariates()), String.join(" and ", without));
  }

  private static String onQuantiles(Scores scores) {
    List<BackTest> tests = scores.backTests();
    if (tests.isEmpty()) {
      return "";
    }
    BackTest first = tests.get(0);
    int best =
        IntStream.range(0, scores.methods().size())
            .boxed()
            .min(Comparator.comparingDouble(method -> first.pinballLosses()[method]))
            .orElseThrow();
    return format(
        " mom's value at risk %s; %s has the lowest pinball loss at %s.",
        outcome(tests), scores.methods().get(best), percent(first));
  }

  /** Names the worst fault: too many hits, then hits in clusters, then too few. */
  private static String outcome(List<BackTest> tests) {
    for (BackTest test : tests) {
      if (understates(test)) {
        return "failed its back-test, as " + share(test);
      }
    }
    for (BackTest test : tests) {
      if (test.christoffersen()[0] < SIGNIFICANT) {
        return format("failed its back-test, as its hits at %s are not independent", percent(test));
      }
    }
    for (BackTest test : tests) {
      if (test.kupiec()[0] < SIGNIFICANT) {
        return "failed its back-test on the safe side, as only " + share(test);
      }
    }
    return tests.get(0).observations() < ENOUGH_ROWS
        ? "has too few rows for a back-test"
        : "passed its back-test";
  }

  private static boolean understates(BackTest test) {
    return test.kupiec()[0] < SIGNIFICANT && test.hits()[0] > test.expectedHits();
  }

  private static String share(BackTest test) {
    return format(
        "%.2f%% of values were %s the %s quantile",
        100 * test.hits()[0], side(test), percent(test));
  }

  private static String side(BackTest test) {
    return test.level() > 0.5 ? "above" : "below";
  }

  private static String percent(BackTest test) {
    return BigDecimal.valueOf(test.level()).movePointRight(2).stripTrailingZeros().toPlainString()
        + "%";
  }

  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
