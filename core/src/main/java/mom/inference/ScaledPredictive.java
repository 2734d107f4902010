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
    Levels.check(level);
    return scale * distribution.quantile(level);
  }

  @Override
  public double shortfall(double level) {
    Levels.check(level);
    return scale * distribution.shortfall(level);
  }

  @Override
  public double upperShortfall(double level) {
    Levels.check(level);
    return scale * distribution.upperShortfall(level);
  }
}
