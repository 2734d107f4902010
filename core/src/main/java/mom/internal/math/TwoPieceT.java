package mom.internal.math;

import org.apache.commons.statistics.distribution.TDistribution;

/**
 * A standard t distribution that is stretched by {@code 1 + skew} above its mode of 0, and by
 * {@code 1 - skew} below. Immutable.
 */
public final class TwoPieceT implements ErrorLaw {
  private final double nu;
  private final double skew;
  private final double logPeak;
  private final double mean;
  private final TDistribution symmetric;

  /** Takes more than 2 degrees of freedom, and a skew between -1 and 1. */
  public TwoPieceT(double nu, double skew) {
    this.nu = nu;
    this.skew = skew;
    logPeak = Errors.of(1, nu).logConstant();
    mean = 4 * skew * Math.exp(logPeak) * nu / (nu - 1);
    symmetric = TDistribution.of(nu);
  }

  private double stretch(double side) {
    return side > 0 ? 1 + skew : 1 - skew;
  }

  public double logDensity(double x) {
    double t = x / stretch(x);
    return logPeak - (nu + 1) / 2 * Math.log1p(t * t / nu);
  }

  @Override
  public double below(double x) {
    return x > 0 ? 1 - beyond(x) : beyond(x);
  }

  /** Returns the probability of a value between two others, also far out in either tail. */
  public double between(double from, double to) {
    return from > 0 ? beyond(from) - beyond(to) : below(to) - beyond(from);
  }

  /** The probability of the tail that starts at x and leads away from the mode. */
  private double beyond(double x) {
    return stretch(x) * symmetric.survivalProbability(Math.abs(x) / stretch(x));
  }

  @Override
  public double density(double x) {
    return Math.exp(logDensity(x));
  }

  public double quantile(double level) {
    return level < (1 - skew) / 2
        ? (1 - skew) * symmetric.inverseCumulativeProbability(level / (1 - skew))
        : (1 + skew)
            * symmetric.inverseSurvivalProbability(Math.min(0.5, (1 - level) / (1 + skew)));
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double variance() {
    return (1 + 3 * skew * skew) * nu / (nu - 2) - mean * mean;
  }

  @Override
  public double partialMean(double x) {
    double stretch = stretch(x);
    double tail = Math.exp(logDensity(x)) * (nu * stretch * stretch + x * x) / (nu - 1);
    return x > 0 ? mean - tail : -tail;
  }
}
