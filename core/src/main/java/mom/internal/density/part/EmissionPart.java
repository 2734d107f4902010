package mom.internal.density.part;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import mom.model.ContinuousModel;
import mom.model.Measurements;
import mom.model.ScaleTerm;

/**
 * One kind of observations under the continuous chain. A state's parameters are a {@link
 * Regression}, which the part is free to interpret, and any {@linkplain #commonNames common ones}.
 * The chain stores, standardises and renumbers those, and runs the only filter, smoother, Viterbi
 * search and simulation.
 */
public interface EmissionPart {
  /** Prepares inference under a model. */
  Emissions emissions(ContinuousModel model, Regressors regressors);

  /** Prepares training. */
  Estimator estimator(Estimator.Setup setup);

  /**
   * Names the parameters that this part adds for all states, as {@code parameters.csv} and the
   * model file do.
   */
  default List<String> commonNames(Shape shape) {
    return List.of();
  }

  /** Returns the scale terms that a series has the data for. */
  default Set<ScaleTerm> termsAllowedBy(Measurements data) {
    return Set.of();
  }

  /** Returns the levels and their fixed transitions, if the states are such. */
  default Optional<Ladder> ladder(Shape shape) {
    return Optional.empty();
  }

  /** Says why a model cannot have this shape, if it cannot. */
  default Optional<String> refusal(Shape shape) {
    return Optional.empty();
  }

  /** Says why a number cannot be a value, if it cannot. */
  default Optional<String> refusal(double value) {
    return Optional.empty();
  }

  /**
   * Returns a value as it enters later rows as a lag. The starts of EM regress on values in this
   * form too.
   */
  default double asLag(double value) {
    return value;
  }

  /** Whether a row is an event of its own, at which the state stays and nothing is scored. */
  default boolean pausesAt(Measurements data, int position) {
    return false;
  }

  /** Returns by array and position what the E-step needs besides the regressors. */
  default double[][] derive(Shape shape, Measurements data) {
    return new double[0][];
  }
}
