package mom.evaluation;

import java.util.Arrays;
import java.util.Optional;
import mom.evaluation.GarchLikelihood.Parameters;
import mom.evaluation.GarchSearch.Variant;
import mom.internal.math.TwoPieceT;

/**
 * GARCH(1,1) or one of its variants, with Student-t errors, fitted by maximum likelihood.
 * Immutable.
 *
 * <p>A return is {@code mean + e}, and the next one's variance is {@code omega + alpha e² + beta
 * variance}, plus {@code gamma e²} if e is negative, plus {@code delta range²}. A missing return
 * counts as its expected square. The volatility is kept above a tenth of the median absolute
 * deviation, or else a run of zero returns would have unbounded likelihood.
 */
public final class Garch {
  /** The fewest returns that are fitted. */
  public static final int MIN_RETURNS = 20;

  private final GarchLikelihood data;
  private final Parameters parameters;

  private Garch(GarchLikelihood data, Parameters parameters) {
    this.data = data;
    this.parameters = parameters;
  }

  /**
   * Fits plain GARCH, with symmetric errors and {@code alpha + beta} at most 1.
   *
   * @param returns oldest first; NaN is a missing one
   * @return nothing if there are fewer than {@link #MIN_RETURNS}, or all are equal
   * @throws IllegalArgumentException if a return is infinite
   */
  public static Optional<Garch> fit(double... returns) {
    return fit(Variant.GARCH, returns, noRanges(returns));
  }

  static Optional<Garch> fit(Variant variant, double[] returns, double[] ranges) {
    return GarchLikelihood.of(returns, ranges)
        .map(data -> new Garch(data, GarchSearch.garch(data, variant)));
  }

  /**
   * As {@link #fit}, for GJR-GARCH with two-piece errors: it also fits {@link #gamma} and {@link
   * #skew}, with {@code alpha + gamma / 2 + beta} at most 1.
   */
  public static Optional<Garch> fitGjr(double... returns) {
    return fit(Variant.GJR, returns, noRanges(returns));
  }

  /**
   * As {@link #fitGjr}, and it also fits {@link #delta}.
   *
   * @param ranges the true range beside each return. Where it is NaN, the return's size stands in
   */
  public static Optional<Garch> fitRangeGjr(double[] returns, double[] ranges) {
    boolean any = Arrays.stream(ranges).anyMatch(range -> range > 0);
    return fit(any ? Variant.RANGE_GJR : Variant.GJR, returns, ranges);
  }

  private static double[] noRanges(double[] returns) {
    return Arrays.stream(returns).map(unused -> Double.NaN).toArray();
  }

  /**
   * As {@link #fit}, for the exponentially weighted moving average of squares: omega is 0, alpha is
   * 0.06 and beta is 0.94. Only the mean and the degrees of freedom are fitted.
   */
  public static Optional<Garch> fitEwma(double... returns) {
    return GarchLikelihood.of(returns, noRanges(returns))
        .map(data -> new Garch(data, GarchSearch.ewma(data)));
  }

  /** Returns the mean of a return; under skewed errors, its mode. */
  public double mean() {
    return data.center() + data.unit() * parameters.mode();
  }

  /** Returns the constant in the variance. */
  public double omega() {
    return parameters.omega() * data.unit() * data.unit();
  }

  /** Returns the weight of the last squared error. */
  public double alpha() {
    return parameters.alpha();
  }

  /** Returns the weight of the last variance. */
  public double beta() {
    return parameters.beta();
  }

  /** Returns what a negative error adds to {@link #alpha}. */
  public double gamma() {
    return parameters.gamma();
  }

  /** Returns the weight of the last squared range. */
  public double delta() {
    return parameters.delta() == 0
        ? 0
        : parameters.delta() * Math.pow(data.unit() / data.rangeUnit(), 2);
  }

  /** Errors are stretched by {@code 1 + skew} above their mode, and by {@code 1 - skew} below. */
  public double skew() {
    return parameters.skew();
  }

  TwoPieceT errors() {
    return parameters.errors();
  }

  /** Returns the degrees of freedom, from 2.05 to 500. */
  public double nu() {
    return parameters.nu();
  }

  /** Returns the log density of the returns that were fitted. */
  public double logLikelihood() {
    return data.count() * (data.meanLogDensity(parameters) - Math.log(data.unit()));
  }

  /**
   * Returns the standard deviation that is predicted for each return from those before it.
   *
   * @param returns those that were fitted, and then any later ones
   */
  public double[] volatilities(double... returns) {
    return volatilities(returns, noRanges(returns));
  }

  /** As {@link #volatilities(double...)}, with the true range beside each return. */
  public double[] volatilities(double[] returns, double[] ranges) {
    double[] volatilities = new double[returns.length];
    double variance = parameters.next(data.firstVariance(), Double.NaN, Double.NaN);
    for (int t = 0; t < returns.length; t++) {
      volatilities[t] = data.unit() * Math.sqrt(variance);
      variance =
          parameters.next(
              variance,
              data.standardize(returns[t]) - parameters.mode(),
              data.standardizeRange(ranges[t]));
    }
    return volatilities;
  }
}
