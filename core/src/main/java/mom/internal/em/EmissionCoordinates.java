package mom.internal.em;

import mom.model.RegimeModel;

/**
 * Unconstrained coordinates for the parameters other than p and mu, around a fitted model. Standard
 * errors come from the curvature of the likelihood in them.
 *
 * <p>A parameter on its boundary has no coordinate. A unit of a coordinate is a large change, such
 * as one standard deviation of an observation.
 */
public interface EmissionCoordinates {
  /** A transition with a smaller expected count lies on its boundary, and its slopes with it. */
  double LEAST_TRANSITIONS = 0.05;

  int size();

  /** Moves a copy of the fitted parameter vector by an offset in each coordinate. */
  void move(double[] theta, double[] offsets);

  /** Returns the log prior of the offsets, where the data alone would leave them undetermined. */
  default double logPrior(double[] offsets) {
    return 0;
  }

  /** Returns the model's {@linkplain RegimeModel#parameters parameters} after p, under a vector. */
  default double[] values(double[] theta) {
    return new double[0];
  }
}
