package mom.internal.density.kernel;

import mom.internal.math.Logs;

/**
 * The outcome of forward-backward.
 *
 * @param states the posterior probabilities by state and row
 * @param transitions those of each transition into a row, by slot of p and row; none if p is
 *     constant
 */
public record Posteriors(double[][] states, double[][] transitions) {
  /**
   * Also fills in the expected transitions, the posterior of X0 and the log-likelihood.
   *
   * @param varying p by slot and row; none if it is constant
   */
  public static Posteriors of(
      RegressionLayout layout,
      DesignMatrix data,
      double[] theta,
      double[][] varying,
      double[][] logDensities,
      double[] statistics,
      RowArrays work) {
    int[] known = data.known();
    for (int x = 0; x < layout.states(); x++) {
      for (int t = 0; t < known.length; t++) {
        logDensities[x][t] = known[t] < 0 || known[t] == x ? logDensities[x][t] : Logs.ZERO;
      }
    }
    Posteriors scaled =
        new ScaledPosteriors(layout, data, theta, varying, work).of(logDensities, statistics);
    return scaled != null
        ? scaled
        : LogPosteriors.of(layout, data, theta, varying, logDensities, statistics);
  }
}
