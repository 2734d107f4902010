package mom.model;

import java.io.Serializable;

/** How a model was trained. Immutable. */
public final class FitSummary implements Serializable {
  private static final long serialVersionUID = 1;

  private final double logLikelihood;
  private final long observations;
  private final long parameters;
  private final StopReason stop;
  private final int restarts;
  private final int restartsAtBest;
  private final double prior;
  private final double[] trace;

  /**
   * Creates a summary from the values that the accessors of the same names describe. For tools that
   * train outside this library; a later version may add another constructor.
   */
  public FitSummary(
      double logLikelihood,
      long observations,
      long parameters,
      StopReason stop,
      int restarts,
      int restartsAtBest,
      double prior,
      double[] trace) {
    this.logLikelihood = logLikelihood;
    this.observations = observations;
    this.parameters = parameters;
    this.stop = stop;
    this.restarts = restarts;
    this.restartsAtBest = restartsAtBest;
    this.prior = prior;
    this.trace = trace.clone();
  }

  /** Returns ln P of the training data under this very model. */
  public double logLikelihood() {
    return logLikelihood;
  }

  /** Returns this summary with another log-likelihood. */
  public FitSummary withLogLikelihood(double value) {
    return new FitSummary(
        value, observations, parameters, stop, restarts, restartsAtBest, prior, trace);
  }

  /** Returns the number of scored symbols: neither missing nor history. */
  public long observations() {
    return observations;
  }

  /** Returns the number of free parameters. */
  public long parameters() {
    return parameters;
  }

  /** Returns 2 k - 2 ln L, for k free parameters. */
  public double aic() {
    return 2.0 * parameters - 2 * logLikelihood;
  }

  /** Returns k ln n - 2 ln L, for k free parameters and n observations. */
  public double bic() {
    return parameters * Math.log((double) Math.max(1, observations)) - 2 * logLikelihood;
  }

  /** Returns the winning restart's E-steps after its first; in plain EM, its updates. */
  public int iterations() {
    return Math.max(0, trace.length - 1);
  }

  /** Returns why the winning restart ended. */
  public StopReason stop() {
    return stop;
  }

  /** Returns the number of restarts. */
  public int restarts() {
    return restarts;
  }

  /**
   * Returns how many restarts ended within 0.01 of the best objective, leaving out those that
   * recombine others; at least 1. At 1, more restarts may well find a higher maximum.
   */
  public int restartsAtBest() {
    return restartsAtBest;
  }

  /** Returns the pseudo-observations per row of q; 0 for maximum likelihood. */
  public double prior() {
    return prior;
  }

  /** Returns the winning restart's objective at its start and after each update. */
  public double[] trace() {
    return trace.clone();
  }
}
