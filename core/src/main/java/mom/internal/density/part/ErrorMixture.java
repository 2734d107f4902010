package mom.internal.density.part;

import java.util.function.IntToDoubleFunction;
import mom.internal.math.Distribution;
import mom.internal.math.ErrorLaw;

/**
 * A mixture of one distribution of errors that is shifted and scaled.
 *
 * @param means of the components, wherever the errors' own mean lies
 */
public record ErrorMixture(double[] weights, double[] means, double[] scales, ErrorLaw errors)
    implements Distribution {
  /**
   * A component with less weight cannot move a quantile, and is not worth its distribution
   * function.
   */
  private static final double NEGLIGIBLE = 1e-14;

  /** In standard deviations. */
  private static final double TOLERANCE = 1e-10;

  /** One number of each component. */
  public interface Component {
    double of(int scenario, int state);
  }

  /** Takes the weights by scenario and state. */
  public static ErrorMixture of(
      double[][] weights, Component means, Component scales, ErrorLaw errors) {
    int states = weights[0].length;
    int size = weights.length * states;
    ErrorMixture mixture =
        new ErrorMixture(new double[size], new double[size], new double[size], errors);
    for (int scenario = 0, i = 0; scenario < weights.length; scenario++) {
      for (int x = 0; x < states; x++, i++) {
        mixture.weights[i] = weights[scenario][x];
        mixture.means[i] = means.of(scenario, x);
        mixture.scales[i] = scales.of(scenario, x);
      }
    }
    return mixture;
  }

  /** The moments are needed at every row, so they avoid a call for each component. */
  private double average(double[] byComponent) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] > NEGLIGIBLE ? weights[i] * byComponent[i] : 0;
    }
    return sum;
  }

  private double average(IntToDoubleFunction byComponent) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] > NEGLIGIBLE ? weights[i] * byComponent.applyAsDouble(i) : 0;
    }
    return sum;
  }

  /**
   * Returns a component's error at the value origin + distance. Adding those two first would lose
   * the digits of a small distance.
   */
  private double error(int component, double origin, double distance) {
    return (origin - means[component] + distance) / scales[component] + errors.mean();
  }

  @Override
  public double mean() {
    return average(means);
  }

  @Override
  public double volatility() {
    double mean = mean();
    double unit = average(scales);
    double variance = errors.variance();
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      double shift = (means[i] - mean) / unit;
      double scale = scales[i] / unit;
      sum += weights[i] > NEGLIGIBLE ? weights[i] * (shift * shift + scale * scale * variance) : 0;
    }
    return unit * Math.sqrt(sum);
  }

  /** Returns the probability of a value below a number. */
  public double below(double value) {
    return average(i -> errors.below(error(i, value, 0)));
  }

  /** Returns the integral of the value times its density, up to a number. */
  public double partialMean(double value) {
    return average(
        i -> {
          double error = error(i, value, 0);
          return (means[i] - scales[i] * errors.mean()) * errors.below(error)
              + scales[i] * errors.partialMean(error);
        });
  }

  @Override
  public double quantile(double level) {
    double mean = mean();
    double volatility = volatility();
    // Cantelli's inequality brackets the quantile, in standard deviations from the mean.
    double low = -1 / Math.sqrt(level);
    double high = 1 / Math.sqrt(1 - level);
    double z = Math.max(low, Math.min(high, 0.55 * Math.log(level / (1 - level))));
    // Newton's method needs a third of the distribution functions that a general root finder does.
    while (high - low > TOLERANCE) {
      double at = volatility * z;
      double excess = average(i -> errors.below(error(i, mean, at))) - level;
      double step =
          excess / average(i -> errors.density(error(i, mean, at)) * volatility / scales[i]);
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
    return partialMean(quantile(level)) / level;
  }
}
