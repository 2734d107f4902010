package mom.job.internal.pipeline.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import mom.internal.json.Json;
import mom.job.internal.dataset.MaxGap;
import mom.job.internal.dataset.Series;
import mom.job.internal.report.RiskStep;
import mom.model.FitSummary;
import mom.model.RegimeModel;

/** Finds the reasons to doubt a series' risk figures that hold for every kind of model. */
final class RiskWarnings {
  /** The paths behind the later steps put only a few draws beyond this level. */
  private static final double LEAST_SIMULATED = 0.001;

  /** So many changes show their own scale. */
  private static final int ENOUGH_CHANGES = 20;

  /** A gap is longer than so many usual steps, which a weekend among days is not. */
  private static final int GAP_STEPS = 3;

  /** Fewer gaps are not regular. */
  private static final int LEAST_GAPS = 4;

  private RiskWarnings() {}

  /**
   * Judges a forecast.
   *
   * @param changes of the first column, by position; none if it holds no changes
   * @param levels of the quantiles that were asked for, besides the usual ones
   */
  static List<String> of(
      RegimeModel model, double[] changes, List<RiskStep> risk, List<Double> levels) {
    List<String> warnings = new ArrayList<>();
    if (risk.isEmpty()) {
      return warnings;
    }
    double rarest = levels.stream().reduce(0.01, (a, b) -> tail(b) < tail(a) ? b : a);
    long needed = Math.round(1 / tail(rarest));
    long trained = model.fit().map(FitSummary::observations).orElse(needed);
    if (trained < needed) {
      warnings.add(
          "the history is too short for its risk figures: the model was trained on %d observation(s), and the quantile at %s needs at least %d (supply more history, or --pool it with similar series)"
              .formatted(trained, Json.write(rarest), needed));
    }
    if (risk.size() > 1 && tail(rarest) < LEAST_SIMULATED) {
      warnings.add(
          "after step 1, the quantile at %s rests on too few simulated paths to hold"
              .formatted(Json.write(rarest)));
    }
    DoubleSummaryStatistics moves =
        Arrays.stream(changes).filter(change -> Math.abs(change) > 0).summaryStatistics();
    if (moves.getCount() >= ENOUGH_CHANGES
        && risk.get(0).volatility() > 2 * Math.max(moves.getMax(), -moves.getMin())) {
      warnings.add(
          "its predicted volatility is over twice the largest of its changes, so its risk figures are too high (check for a change of units, or give it a model of its own)");
    }
    return warnings;
  }

  private static double tail(double level) {
    return Math.min(level, 1 - level);
  }

  /**
   * Says so if the changes across regular gaps in time, such as nights, are far larger than the
   * others.
   *
   * @param volatilities predicted, by position, so that gaps which the model foresees pass; or none
   */
  static Optional<String> regularGaps(Series series, double[] changes, double[] volatilities) {
    long[] times = series.times();
    int firstRow = times.length - changes.length;
    if (changes.length <= LEAST_GAPS) {
      return Optional.empty();
    }
    long longestUsual = GAP_STEPS * usualStep(times);
    List<Double> across = new ArrayList<>();
    DoubleSummaryStatistics within = new DoubleSummaryStatistics();
    for (int t = 1; t < changes.length; t++) {
      double size = Math.abs(changes[t]) / (volatilities.length == 0 ? 1 : volatilities[t]);
      if (size > 0 && times[firstRow + t] - times[firstRow + t - 1] > longestUsual) {
        across.add(size);
      } else if (size > 0) {
        within.accept(size);
      }
    }
    if (longestUsual <= 0 || across.size() < LEAST_GAPS || within.getCount() < across.size()) {
      return Optional.empty();
    }
    across.sort(null);
    double ratio = across.get(across.size() / 2) / within.getAverage();
    // The fewer the gaps, the further their median strays by chance.
    return ratio > 1.6 + 5 / Math.sqrt(across.size())
        ? Optional.of(
            "its changes across regular gaps, such as nights, are far larger than the others, so its risk figures are too low for a step that spans one (%sgive a continuous model --scale-covariate with a column that is 1 after each gap, and its next values in --future)"
                .formatted(
                    firstRow == 0
                        ? ""
                        : "--max-gap "
                            + MaxGap.format(longestUsual, series.timeKind())
                            + " leaves such changes out; or "))
        : Optional.empty();
  }

  /** Returns the median time between the last rows, of which there are at least two. */
  static long usualStep(long[] times) {
    long[] steps =
        IntStream.range(Math.max(1, times.length - 1000), times.length)
            .mapToLong(row -> times[row] - times[row - 1])
            .sorted()
            .toArray();
    return steps[(steps.length - 1) / 2];
  }
}
