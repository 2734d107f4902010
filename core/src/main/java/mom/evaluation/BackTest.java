package mom.evaluation;

import java.io.Serializable;
import java.util.Arrays;

/**
 * How the predicted quantiles of one level fared. The arrays follow {@link Scores#methods}. Later
 * versions may add components, so do not construct one.
 *
 * @param observations the scored rows for which every method had a quantile
 * @param hits the share of values below their quantile, or above it for a level over one half. It
 *     should be near {@link #expectedHits}
 * @param pinballLosses the mean of {@code (level - below) (value - quantile)}, in the encoded unit;
 *     lower is better
 * @param kupiec the p-value of Kupiec's test that hits are as frequent as they should be
 * @param christoffersen the p-value of Christoffersen's test that a hit is no more or less likely
 *     after another
 */
public record BackTest(
    double level,
    long observations,
    double[] hits,
    double[] pinballLosses,
    double[] kupiec,
    double[] christoffersen)
    implements Serializable {
  /** Holds no p-values. */
  public BackTest(double level, long observations, double[] hits, double[] pinballLosses) {
    this(level, observations, hits, pinballLosses, unknown(hits), unknown(hits));
  }

  private static double[] unknown(double[] like) {
    return Arrays.stream(like).map(unused -> Double.NaN).toArray();
  }

  /** Returns the share of hits that a right quantile has. */
  public double expectedHits() {
    return Math.min(level, 1 - level);
  }
}
