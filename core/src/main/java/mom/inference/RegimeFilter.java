package mom.inference;

import mom.model.Observations;

/**
 * The distribution of the hidden state given the observations so far, under a model of any family.
 * Not thread-safe.
 */
public sealed interface RegimeFilter permits Filter, ContinuousFilter {
  /**
   * Takes in the observation at a position, as the next one.
   *
   * @return its log probability or log density given the earlier ones: 0 if it is missing, only
   *     history, or an unchanged price that the model treats apart, and minus infinity if it is
   *     impossible or unknown
   */
  double update(Observations observations, int position);

  /** Takes in all the observations, and returns the sum of their scores. */
  default double updateAll(Observations observations) {
    double sum = 0;
    for (int t = 0; t < observations.length(); t++) {
      sum += update(observations, t);
    }
    return sum;
  }

  /** Returns the probability of each hidden state now. */
  double[] probabilities();

  /** Predicts the next steps, and leaves the filter as it is. */
  Forecast forecast(int horizon);

  /**
   * As above, with some covariates of those steps known.
   *
   * @param future as {@link Inference#risk(RegimeFilter, String, int, double[][])} takes it
   */
  default Forecast forecast(int horizon, double[][] future) {
    return forecast(horizon);
  }

  /** Returns the filter's state as one line of JSON, for {@link #restore}. */
  String save();

  /**
   * Goes on from a state that was saved under the same model, with the same numbers to the bit.
   *
   * @throws IllegalArgumentException if the text is no state of such a model
   */
  void restore(String saved);
}
