package mom.evaluation;

import java.util.Optional;
import mom.evaluation.GarchLikelihood.Parameters;

/**
 * GARCH(1,1) with a constant mean and Student-t errors, fitted by maximum likelihood. Immutable.
 *
 * <p>A return is {@code mean + e}, and the next one's variance is {@code omega + alpha e² + beta
 * variance}. A missing return counts as its expected square. The volatility is kept above a tenth
 * of the median absolute deviation, or else a run of zero returns would have unbounded likelihood.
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
   * Fits all five parameters, with {@code alpha + beta} at most 1.
   *
   * @param returns oldest first; NaN is a missing one
   * @return nothing if there are fewer than {@link #MIN_RETURNS}, or all are equal
   * @throws IllegalArgumentException if a return is infinite
   */
  public static Optional<Garch> fit(double... returns) {
    return GarchLikelihood.of(returns).map(data -> new Garch(data, GarchSearch.garch(data)));
  }

  /**
   * As {@link #fit}, for the exponentially weighted moving average of squares: omega is 0, alpha is
   * 0.06 and beta is 0.94. Only the mean and the degrees of freedom are fitted.
   */
  public static Optional<Garch> fitEwma(double... returns) {
    return GarchLikelihood.of(returns).map(data -> new Garch(data, GarchSearch.ewma(data)));
  }

  /** Returns the mean of a return. */
  public double mean() {
    return data.center() + data.unit() * parameters.mean();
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
    double[] volatilities = new double[returns.length];
    double variance = parameters.next(data.firstVariance(), Double.NaN);
    for (int t = 0; t < returns.length; t++) {
      volatilities[t] = data.unit() * Math.sqrt(variance);
      variance = parameters.next(variance, data.standardize(returns[t]) - parameters.mean());
    }
    return volatilities;
  }
}
