package mom.internal.em;

import java.io.Serializable;
import java.util.List;
import java.util.function.DoubleSupplier;
import mom.model.FitSummary;
import mom.model.RegimeModel;

/**
 * The result of a {@link MultiStartEm}.
 *
 * @param evidence an estimate of ln P(data) with the parameters integrated out
 * @param eSteps E-steps over the whole data, those that chose the prior included
 * @param exact whether training's log-likelihood is the filter's, rather than an approximation
 * @param firstLost whether a restart other than 0 won
 */
public record Trained(
    RegimeModel model,
    double evidence,
    List<RestartOutcome> restarts,
    long eSteps,
    boolean exact,
    boolean firstLost)
    implements Serializable {
  public FitSummary summary() {
    return model.fit().orElseThrow();
  }

  /** Returns the model with the filter's log-likelihood. That is computed only if it may differ. */
  public RegimeModel rescored(DoubleSupplier logLikelihood) {
    return exact ? model : model.withFit(summary().withLogLikelihood(logLikelihood.getAsDouble()));
  }
}
