package mom.evaluation;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.numbers.gamma.LogGamma;

/**
 * The likelihood of GARCH on some returns. They are standardised, so their unit does not matter.
 */
final class GarchLikelihood {
  private static final double MIN_VARIANCE = 0.01;

  /** Standardised values are cut off here, so that their squares can be multiplied. */
  private static final double MAX_VALUE = 1e60;

  /** In standardised units. */
  record Parameters(double mean, double omega, double alpha, double beta, double nu) {
    /** Returns the variance that follows an error, which is NaN if it is missing. */
    double next(double variance, double error) {
      double next =
          omega + alpha * (Double.isNaN(error) ? variance : error * error) + beta * variance;
      return next < MIN_VARIANCE ? MIN_VARIANCE : next;
    }
  }

  private final double center;
  private final double unit;
  private final int count;
  private final double[] values;
  private final double firstVariance;

  private GarchLikelihood(double[] returns, int count, double center, double unit) {
    this.center = center;
    this.unit = unit;
    this.count = count;
    values = new double[returns.length];
    Arrays.setAll(values, t -> standardize(returns[t]));
    // The mean of all squares: that of the first few is noisy, and a short fit would follow it.
    firstVariance =
        Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .map(value -> value * value)
                .sum()
            / count;
  }

  /** Returns nothing for too few returns, or equal ones. */
  static Optional<GarchLikelihood> of(double[] returns) {
    double[] sorted = new double[returns.length];
    int count = 0;
    for (double value : returns) {
      if (Double.isInfinite(value)) {
        throw new IllegalArgumentException("a return is infinite; use NaN for a missing one");
      } else if (!Double.isNaN(value)) {
        sorted[count++] = value;
      }
    }
    if (count < Garch.MIN_RETURNS) {
      return Optional.empty();
    }
    double center = median(sorted, count);
    // Returns that equal the median are passed over, since they may be the majority.
    int deviations = 0;
    for (int i = 0; i < count; i++) {
      if (sorted[i] != center) {
        sorted[deviations++] = Math.min(Double.MAX_VALUE, Math.abs(sorted[i] - center));
      }
    }
    return deviations == 0
        ? Optional.empty()
        : Optional.of(new GarchLikelihood(returns, count, center, median(sorted, deviations)));
  }

  private static double median(double[] values, int count) {
    Arrays.sort(values, 0, count);
    return values[count / 2];
  }

  double center() {
    return center;
  }

  double unit() {
    return unit;
  }

  /** Returns the number of returns that are not missing. */
  int count() {
    return count;
  }

  double firstVariance() {
    return firstVariance;
  }

  double standardize(double value) {
    return Math.max(-MAX_VALUE, Math.min(MAX_VALUE, (value - center) / unit));
  }

  /** Returns the mean log density of a standardised return. */
  double meanLogDensity(Parameters parameters) {
    double nu = parameters.nu();
    LogOfProduct variances = new LogOfProduct();
    LogOfProduct tails = new LogOfProduct();
    double variance = parameters.next(firstVariance, Double.NaN);
    for (double value : values) {
      double error = value - parameters.mean();
      if (!Double.isNaN(error)) {
        variances.multiply(variance);
        tails.multiply(1 + error * error / ((nu - 2) * variance));
      }
      variance = parameters.next(variance, error);
    }
    return LogGamma.value((nu + 1) / 2)
        - LogGamma.value(nu / 2)
        - 0.5 * Math.log(Math.PI * (nu - 2))
        - 0.5 * (variances.log() + (nu + 1) * tails.log()) / count;
  }

  /**
   * Sums logarithms by multiplying, and calls log only when the product grows too large or small.
   */
  private static final class LogOfProduct {
    private double product = 1;
    private double earlier;

    void multiply(double factor) {
      product *= factor;
      if (product > 1e100 || product < 1e-100) {
        earlier = log();
        product = 1;
      }
    }

    double log() {
      return earlier + Math.log(product);
    }
  }
}
