package mom.inference;

import java.util.function.IntToDoubleFunction;
import mom.internal.density.inference.Errors;
import org.apache.commons.statistics.distribution.ContinuousDistribution;

/**
 * An exact one-step prediction: a mixture, over the states, of one standard distribution that is
 * shifted and scaled.
 *
 * @param standard the distribution of one of the {@code errors}
 */
record MixturePredictive(
    double[] weights,
    double[] locations,
    double[] scales,
    Errors errors,
    ContinuousDistribution standard)
    implements Predictive {
  /**
   * A state with less weight cannot move a quantile, and is not worth its distribution function.
   */
  private static final double NEGLIGIBLE = 1e-14;

  /** In standard deviations. */
  private static final double TOLERANCE = 1e-10;

  private double average(IntToDoubleFunction byState) {
    double sum = 0;
    for (int x = 0; x < weights.length; x++) {
      sum += weights[x] > NEGLIGIBLE ? weights[x] * byState.applyAsDouble(x) : 0;
    }
    return sum;
  }

  @Override
  public double mean() {
    return average(x -> locations[x]);
  }

  @Override
  public double volatility() {
    double mean = mean();
    double unit = average(x -> scales[x]);
    return unit
        * Math.sqrt(
            average(
                x ->
                    Math.pow((locations[x] - mean) / unit, 2)
                        + Math.pow(scales[x] / unit, 2) * errors.variance()));
  }

  @Override
  public double quantile(double level) {
    Levels.check(level);
    double mean = mean();
    double volatility = volatility();
    // Cantelli's inequality brackets the quantile, in standard deviations from the mean.
    double low = -1 / Math.sqrt(level);
    double high = 1 / Math.sqrt(1 - level);
    double z = Math.max(low, Math.min(high, 0.55 * Math.log(level / (1 - level))));
    // Newton's method needs a third of the distribution functions that a general root finder does.
    while (high - low > TOLERANCE) {
      double at = volatility * z;
      double excess =
          average(x -> standard.cumulativeProbability((mean - locations[x] + at) / scales[x]))
              - level;
      double step =
          excess
              / average(
                  x ->
                      standard.density((mean - locations[x] + at) / scales[x])
                          * volatility
                          / scales[x]);
      if (Math.abs(step) < Math.sqrt(TOLERANCE) / 10) {
        return mean + volatility * (z - step);
      }
      low = excess < 0 ? z : low;
      high = excess < 0 ? high : z;
      z = z - step > low && z - step < high ? z - step : (low + high) / 2;
    }
    return mean + volatility * z;
  }

  @Override
  public double shortfall(double level) {
    double quantile = quantile(level);
    return average(
            x -> {
              double z = (quantile - locations[x]) / scales[x];
              double partialMean =
                  -standard.density(z)
                      * (errors.isNormal() ? 1 : (errors.nu() + z * z) / (errors.nu() - 1));
              return locations[x] * standard.cumulativeProbability(z) + scales[x] * partialMean;
            })
        / level;
  }
}
