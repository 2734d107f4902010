package mom.internal.density.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Forward-backward with rescaled weights, under one parameter vector.
 *
 * <p>Each row's densities are divided by the largest, and none counts as less than e^-690. That is
 * harmless while every state keeps a predicted probability above {@link Recursion#LEAST_PREDICTED},
 * which is checked. Otherwise {@link LogPosteriors} takes over.
 */
final class ScaledPosteriors {
  private final RegressionLayout layout;
  private final DesignMatrix data;
  private final double[] theta;
  private final double[][] varying;
  private final RowArrays work;
  private final int states;
  private final int length;

  ScaledPosteriors(
      RegressionLayout layout,
      DesignMatrix data,
      double[] theta,
      double[][] varying,
      RowArrays work) {
    this.layout = layout;
    this.data = data;
    this.theta = theta;
    this.varying = varying;
    this.work = work;
    states = layout.states();
    length = data.length();
  }

  /** As {@link Posteriors#of}, or null if underflow may have harmed the result. */
  @Nullable Posteriors of(double[][] logDensities, double[] statistics) {
    double[] maxima = work.one();
    double[][] densities = work.relativeToLargest(logDensities, maxima);
    double logLikelihood = work.dot(maxima, data.variables()[0]);
    double[][] before = work.several(states);
    double[][] ahead = work.several(states);
    Recursion weights = Recursion.of(layout, theta, varying, densities, before, ahead);
    int[] starts = data.starts();
    for (int i = 0; i + 1 < starts.length; i++) {
      logLikelihood += weights.run(starts[i], starts[i + 1]);
    }
    if (!Double.isFinite(logLikelihood)) {
      return null;
    }
    statistics[statistics.length - 1] = logLikelihood;
    return collect(before, ahead, densities, statistics);
  }

  private void predict(int state, double[][] before, double[] predicted) {
    int source = 0;
    if (varying.length == 0 && states > 1) {
      Loops.combine(predicted, theta[state], before[0], theta[states + state], before[1], length);
      source = 2;
    } else {
      Arrays.fill(predicted, 0, length, 0);
    }
    for (int slot = layout.p(source, state); source < states; source++, slot += states) {
      if (varying.length > 0) {
        Loops.addProduct(predicted, varying[slot], before[source], length);
      } else if (theta[slot] > 0) {
        Loops.addMultiple(predicted, theta[slot], before[source], length);
      }
    }
  }

  /** Overwrites {@code ahead}, and makes {@code predicted} the posterior probabilities. */
  private Posteriors collect(
      double[][] before, double[][] ahead, double[][] predicted, double[] statistics) {
    int rows = (int) data.steps();
    double[] totals = work.zeros();
    double[][] transitions = work.several(varying.length);
    for (int x = 0; x < states; x++) {
      Arrays.fill(before[x], rows, length, 0);
      Arrays.fill(ahead[x], rows, length, 0);
    }
    for (int x = 0; x < states; x++) {
      predict(x, before, predicted[x]);
      Loops.addProduct(totals, predicted[x], ahead[x], rows);
    }
    Loops.divide(totals, 1, totals, rows);
    for (int x = 0; x < states; x++) {
      Loops.multiply(ahead[x], ahead[x], totals, length);
      Loops.multiply(predicted[x], predicted[x], ahead[x], length);
      for (int source = 0, slot = x; source < states; source++, slot += states) {
        if (varying.length > 0) {
          Loops.multiply(transitions[slot], varying[slot], before[source], length);
          statistics[slot] = work.dot(transitions[slot], ahead[x]);
          Loops.multiply(transitions[slot], transitions[slot], ahead[x], length);
        } else if (theta[slot] > 0) {
          statistics[slot] = theta[slot] * work.dot(before[source], ahead[x]);
        }
        for (int i = 0; i + 1 < data.starts().length; i++) {
          int first = data.starts()[i];
          statistics[layout.mu(source)] +=
              before[source][first]
                  * (varying.length > 0 ? varying[slot][first] : theta[slot])
                  * ahead[x][first];
        }
      }
    }
    return new Posteriors(predicted, transitions);
  }
}
