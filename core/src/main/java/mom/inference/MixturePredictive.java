package mom.inference;

import java.util.function.IntToDoubleFunction;
import mom.internal.density.inference.Errors;
import org.apache.commons.numbers.rootfinder.BrentSolver;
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
    if (!(level > 0 && level < 1)) {
      throw new IllegalArgumentException("the level must lie between 0 and 1, not " + level);
    }
    double mean = mean();
    double volatility = volatility();
    // Cantelli's inequality brackets the quantile, in standard deviations from the mean.
    double low = -1.01 / Math.sqrt(level);
    double high = 1.01 / Math.sqrt(1 - level);
    double guess = Math.max(low, Math.min(high, 0.55 * Math.log(level / (1 - level))));
    return mean
        + volatility
            * new BrentSolver(1e-10, 1e-10, 0)
                .findRoot(
                    z ->
                        average(
                                x ->
                                    standard.cumulativeProbability(
                                        (mean - locations[x] + volatility * z) / scales[x]))
                            - level,
                    low,
                    guess,
                    high);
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
