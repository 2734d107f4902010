package mom.internal.density.kernel;

import java.util.Arrays;
import java.util.function.IntFunction;
import mom.internal.math.LogMatrix;
import mom.internal.math.Logs;

/**
 * Forward-backward in logarithms. It is slow, and right even where a state's probability falls
 * below the smallest double and the state later proves true.
 */
final class LogPosteriors {
  private LogPosteriors() {}

  /** As {@link Posteriors#of}. */
  static Posteriors of(
      RegressionLayout layout,
      DesignMatrix data,
      double[] theta,
      double[][] varying,
      double[][] logDensities,
      double[] statistics) {
    int states = layout.states();
    LogMatrix constant = new LogMatrix(states, theta);
    LogMatrix transposed = constant.transposed();
    IntFunction<LogMatrix> into =
        row ->
            varying.length == 0
                ? constant
                : new LogMatrix(
                    states, Arrays.stream(varying).mapToDouble(slot -> slot[row]).toArray());
    double[][] transitions = new double[varying.length][data.length()];
    double[][] posteriors = new double[states][data.length()];
    for (int i = 0; i + 1 < data.starts().length; i++) {
      int from = data.starts()[i];
      double[] scores = new double[data.starts()[i + 1] - from];
      double[][] alphas = new double[scores.length + 1][];
      alphas[0] = Arrays.stream(theta, layout.mu(0), layout.mu(states)).map(Math::log).toArray();
      for (int t = 0; t < scores.length; t++) {
        alphas[t + 1] = into.apply(from + t).timesEach(alphas[t]);
        for (int x = 0; x < states; x++) {
          alphas[t + 1][x] += logDensities[x][from + t];
        }
        scores[t] = Logs.normalize(alphas[t + 1], 0, states);
        statistics[statistics.length - 1] += scores[t];
      }
      double[] beta = new double[states];
      for (int t = scores.length - 1; t >= 0; t--) {
        LogMatrix p = into.apply(from + t);
        for (int x = 0; x < states; x++) {
          beta[x] += logDensities[x][from + t] - scores[t];
          for (int source = 0; source < states; source++) {
            double transition = Math.exp(alphas[t][source] + p.log(source, x) + beta[x]);
            statistics[layout.p(source, x)] += transition;
            statistics[layout.mu(source)] += t == 0 ? transition : 0;
            posteriors[x][from + t] += transition;
            if (varying.length > 0) {
              transitions[layout.p(source, x)][from + t] = transition;
            }
          }
        }
        beta = (varying.length == 0 ? transposed : p.transposed()).timesEach(beta);
      }
    }
    return new Posteriors(posteriors, transitions);
  }
}
