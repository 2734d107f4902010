package mom.internal.math;

/** The distribution of one number, as a part predicts it. Levels lie between 0 and 1. */
public interface Distribution {
  double mean();

  double volatility();

  double quantile(double level);

  /** Returns the mean of the quantiles up to a level. */
  double shortfall(double level);

  /** Returns the mean of the quantiles from a level on. */
  default double upperShortfall(double level) {
    return Math.max(quantile(level), (mean() - level * shortfall(level)) / (1 - level));
  }
}
