package mom.evaluation;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import mom.internal.math.TwoPieceT;

/**
 * The likelihood of GARCH on some returns. They are standardised, so their unit does not matter.
 */
final class GarchLikelihood {
  private static final double MIN_VARIANCE = 0.01;

  /** Standardised values are cut off here, so that their squares can be multiplied. */
  private static final double MAX_VALUE = 1e60;

  /**
   * In standardised units. An error is a return less the mode.
   *
   * @param gamma what a negative error adds to alpha
   * @param delta the weight of the squared range, which is scaled to the mean of the squared errors
   */
  record Parameters(
      double mode,
      double omega,
      double alpha,
      double beta,
      double nu,
      double gamma,
      double skew,
      double delta) {
    /** Returns the variance that follows an error and a range. Either is NaN if it is missing. */
    double next(double variance, double error, double range) {
      double next;
      if (Double.isNaN(error)) {
        // With delta the weights can sum to more than 1, and a long gap must not overflow.
        next = omega + Math.min(1, alpha + gamma / 2 + delta + beta) * variance;
      } else {
        double square = error * error;
        next =
            omega
                + (alpha + gamma * (0.5 - Math.copySign(0.5, error))) * square
                + delta * (Double.isNaN(range) ? square : range * range)
                + beta * variance;
      }
      return next < MIN_VARIANCE ? MIN_VARIANCE : next;
    }

    TwoPieceT errors() {
      return new TwoPieceT(nu, skew);
    }
  }

  private final double center;
  private final double unit;
  private final int count;
  private final double[] values;
  private final double[] ranges;
  private final double rangeUnit;
  private final double firstVariance;

  private GarchLikelihood(
      double[] returns, double[] ranges, int count, double center, double unit) {
    this.center = center;
    this.unit = unit;
    this.count = count;
    values = Arrays.stream(returns).map(this::standardize).toArray();
    // The mean of all squares: that of the first few is noisy, and a short fit would follow it.
    firstVariance = meanSquare(Arrays.stream(values));
    double rangeSquare = meanSquare(Arrays.stream(ranges).map(range -> cutOff(range / unit)));
    rangeUnit = unit * Math.sqrt(rangeSquare / firstVariance);
    this.ranges = Arrays.stream(ranges).map(this::standardizeRange).toArray();
  }

  private static double meanSquare(DoubleStream values) {
    return values
        .filter(value -> !Double.isNaN(value))
        .map(value -> value * value)
        .average()
        .orElse(Double.NaN);
  }

  /** Returns nothing for too few returns, or equal ones. */
  static Optional<GarchLikelihood> of(double[] returns, double[] ranges) {
    if (ranges.length != returns.length) {
      throw new IllegalArgumentException("each return needs a range; use NaN for a missing one");
    }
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
        : Optional.of(
            new GarchLikelihood(returns, ranges, count, center, median(sorted, deviations)));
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

  /** Returns what a range is divided by; NaN if there were none. */
  double rangeUnit() {
    return rangeUnit;
  }

  double standardize(double value) {
    return cutOff((value - center) / unit);
  }

  double standardizeRange(double range) {
    return cutOff(range / rangeUnit);
  }

  private static double cutOff(double value) {
    return Math.max(-MAX_VALUE, Math.min(MAX_VALUE, value));
  }

  /** Returns the mean log density of a standardised return. */
  double meanLogDensity(Parameters parameters) {
    TwoPieceT errors = parameters.errors();
    double spread = errors.variance() / parameters.nu();
    LogOfProduct variances = new LogOfProduct();
    LogOfProduct tails = new LogOfProduct();
    double variance = parameters.next(firstVariance, Double.NaN, Double.NaN);
    for (int t = 0; t < values.length; t++) {
      double error = values[t] - parameters.mode();
      if (!Double.isNaN(error)) {
        double stretch = 1 + parameters.skew() * Math.copySign(1, error);
        variances.multiply(variance);
        tails.multiply(1 + spread * error * error / (stretch * stretch * variance));
      }
      variance = parameters.next(variance, error, ranges[t]);
    }
    return errors.logDensity(0)
        + 0.5 * Math.log(errors.variance())
        - 0.5 * (variances.log() + (parameters.nu() + 1) * tails.log()) / count;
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
