package mom.inference;

import mom.internal.math.Distribution;

/** A distribution as callers get it: times the series' scale, and with its levels checked. */
record ScaledPredictive(Distribution distribution, double scale, double volatility)
    implements Predictive {
  ScaledPredictive(Distribution distribution, double scale) {
    this(distribution, scale, scale * distribution.volatility());
  }

  @Override
  public double mean() {
    return scale * distribution.mean();
  }

  @Override
  public double quantile(double level) {
    return scale * distribution.quantile(checked(level));
  }

  @Override
  public double shortfall(double level) {
    return scale * distribution.shortfall(checked(level));
  }

  @Override
  public double upperShortfall(double level) {
    return scale * distribution.upperShortfall(checked(level));
  }

  private static double checked(double level) {
    if (!(level > 0 && level < 1)) {
      throw new IllegalArgumentException("the level must lie between 0 and 1, not " + level);
    }
    return level;
  }
}
