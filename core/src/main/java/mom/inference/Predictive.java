package mom.inference;

/**
 * The predicted distribution of a number, in the encoded unit: a log return, not a per cent.
 * Immutable.
 */
public interface Predictive {
  /** Returns the mean. */
  double mean();

  /** Returns the standard deviation. */
  double volatility();

  /** Returns the value below which the number falls with this probability, between 0 and 1. */
  double quantile(double level);

  /**
   * Returns the mean of the number where it is below that {@link #quantile}. A loss is negative.
   */
  double shortfall(double level);

  /**
   * Returns the mean of the number where it is above that {@link #quantile}, which a short position
   * loses.
   */
  default double upperShortfall(double level) {
    return Math.max(quantile(level), (mean() - level * shortfall(level)) / (1 - level));
  }
}
