package mom.job.internal.pipeline.evaluate;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import mom.job.internal.dataset.RowDigest;
import mom.job.internal.report.Scores;

/** Sums of log scores by method, from which means and standard errors follow. Mergeable. */
public final class ScoreAccumulator implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int METHODS = Scores.METHODS.size();

  /** Rows of the same time fall into the same group, since assets move together. */
  private static final int GROUP_BITS = 5;

  private static final int GROUPS = 1 << GROUP_BITS;

  private final double[] sums = new double[METHODS];

  /** By method: the sum of the squares of mom's lead over it. */
  private final double[] squaredLeads = new double[METHODS];

  private final double[] leadsByGroup = new double[METHODS * GROUPS];
  private final long[] groupSizes = new long[GROUPS];
  private int series;

  static ScoreAccumulator ofOneSeries() {
    ScoreAccumulator tally = new ScoreAccumulator();
    tally.series = 1;
    return tally;
  }

  void add(long time, double[] scores) {
    int group = (int) (RowDigest.mix(RowDigest.mix(0, time), 0) >>> (Long.SIZE - GROUP_BITS));
    groupSizes[group]++;
    for (int method = 0; method < METHODS; method++) {
      double lead = scores[0] - scores[method];
      sums[method] += scores[method];
      squaredLeads[method] += lead * lead;
      leadsByGroup[method * GROUPS + group] += lead;
    }
  }

  public void add(ScoreAccumulator other) {
    series += other.series;
    Arrays.setAll(sums, i -> sums[i] + other.sums[i]);
    Arrays.setAll(squaredLeads, i -> squaredLeads[i] + other.squaredLeads[i]);
    Arrays.setAll(leadsByGroup, i -> leadsByGroup[i] + other.leadsByGroup[i]);
    Arrays.setAll(groupSizes, i -> groupSizes[i] + other.groupSizes[i]);
  }

  long observations() {
    return Arrays.stream(groupSizes).sum();
  }

  public Scores scores() {
    long count = observations();
    return new Scores(
        count,
        Arrays.stream(sums).map(sum -> sum / count).toArray(),
        IntStream.range(0, METHODS).mapToDouble(this::standardError).toArray());
  }

  /**
   * Of mom's mean lead. Across series, the larger of the plain one and the one by groups of times.
   */
  private double standardError(int method) {
    double count = (double) observations();
    double mean = (sums[0] - sums[method]) / count;
    if (method == 0 || count < 2 || !Double.isFinite(mean)) {
      return Double.NaN;
    }
    double variance = Math.max(0, squaredLeads[method] / count - mean * mean) / (count - 1);
    long groups = Arrays.stream(groupSizes).filter(size -> size > 0).count();
    if (series > 1 && groups > 1) {
      double squares = 0;
      for (int group = 0; group < GROUPS; group++) {
        double gap = leadsByGroup[method * GROUPS + group] - mean * groupSizes[group];
        squares += gap * gap;
      }
      variance = Math.max(variance, squares * groups / (groups - 1) / (count * count));
    }
    return Math.sqrt(variance);
  }
}
