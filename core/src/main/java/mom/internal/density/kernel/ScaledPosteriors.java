package mom.internal.density.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Forward-backward with rescaled weights.
 *
 * <p>Each row's densities are divided by the largest, and none counts as less than e^-690. That is
 * harmless while every state keeps a predicted probability above {@link #LEAST_PREDICTED}, which is
 * checked. Otherwise {@link LogPosteriors} takes over.
 */
final class ScaledPosteriors {
  private static final double LEAST_PREDICTED = 1e-130;
  private static final double LEAST_BACKWARD_SUM = 1e-130;

  /** With every transition above this, two states need no such checks. */
  private static final double LEAST_MIXING = 1e-55;

  /** The two-state recursion rescales its weights by this only when they fall below its inverse. */
  private static final double RESCALE = 0x1p200;

  /** By state and row, each up to a factor for the row. */
  private double[][] densities = {};

  /** The forward weights before the row, and after the transition into it. */
  private double[][] before = {};

  private double[][] predicted = {};

  /** The weight of the row and of all later ones. */
  private double[][] ahead = {};

  private double[][] scratch = {};
  private double logLikelihood;

  /**
   * Fills in the statistics of the hidden chain and the log-likelihood.
   *
   * @return the posterior probabilities by state and row, or null if underflow may have harmed them
   */
  double @Nullable [][] of(
      RegressionLayout layout,
      DesignMatrix data,
      double[] theta,
      double[][] logDensities,
      double[] statistics,
      ArrayMath math) {
    int states = layout.states();
    int length = data.length();
    densities = Loops.atLeast(densities, states, length);
    before = Loops.atLeast(before, states, length);
    predicted = Loops.atLeast(predicted, states, length);
    ahead = Loops.atLeast(ahead, states, length);
    scratch = Loops.atLeast(scratch, 1, length);
    logLikelihood =
        math.dot(scaleDensities(logDensities, states, length, math), data.variables()[0], length);
    boolean twoMixingStates = hasTwoMixingStates(layout, theta);
    int[] starts = data.starts();
    for (int i = 0; i + 1 < starts.length; i++) {
      if (twoMixingStates) {
        recurseTwoStates(theta, starts[i], starts[i + 1]);
      } else if (!forward(layout, theta, starts[i], starts[i + 1])
          || !backward(layout, theta, starts[i], starts[i + 1])) {
        return null;
      }
    }
    return Double.isFinite(logLikelihood) ? collect(layout, data, theta, statistics, math) : null;
  }

  static boolean hasTwoMixingStates(RegressionLayout layout, double[] theta) {
    return layout.states() == 2
        && Math.min(Math.min(theta[0], theta[1]), Math.min(theta[2], theta[3])) > LEAST_MIXING;
  }

  /** Fills in the densities, and returns the logarithm of what each row's were divided by. */
  private double[] scaleDensities(double[][] logs, int states, int length, ArrayMath math) {
    double[] maxima = scratch[0];
    Loops.max(maxima, logs[0], logs[states - 1], length);
    for (int x = 1; x < states - 1; x++) {
      Loops.max(maxima, maxima, logs[x], length);
    }
    if (states == 2) {
      // One of the two is 1, which saves half the exponentials.
      Loops.minusDistance(densities[1], logs[0], logs[1], length);
      math.exp(densities[1], length);
      Loops.oneOrLesser(densities[0], logs[0], maxima, densities[1], length);
      Loops.oneOrLesser(densities[1], logs[1], maxima, densities[1], length);
    } else {
      for (int x = 0; x < states; x++) {
        Loops.combine(densities[x], 1, logs[x], -1, maxima, length);
        math.exp(densities[x], length);
      }
    }
    return maxima;
  }

  /** Runs both directions in one loop, since each step of either must wait for the step before. */
  private void recurseTwoStates(double[] theta, int from, int to) {
    double p00 = theta[0];
    double p01 = theta[1];
    double p10 = theta[2];
    double p11 = theta[3];
    double alpha0 = theta[4];
    double alpha1 = theta[5];
    double beta0 = 1;
    double beta1 = 1;
    double[] density0 = densities[0];
    double[] density1 = densities[1];
    double[] before0 = before[0];
    double[] before1 = before[1];
    double[] ahead0 = ahead[0];
    double[] ahead1 = ahead[1];
    int rescalings = 0;
    for (int t = from; t < to; t++) {
      before0[t] = alpha0;
      before1[t] = alpha1;
      double next0 = (alpha0 * p00 + alpha1 * p10) * density0[t];
      alpha1 = (alpha0 * p01 + alpha1 * p11) * density1[t];
      alpha0 = next0;
      int back = to - 1 - t + from;
      double later0 = beta0 * density0[back];
      double later1 = beta1 * density1[back];
      ahead0[back] = later0;
      ahead1[back] = later1;
      beta0 = p00 * later0 + p01 * later1;
      beta1 = p10 * later0 + p11 * later1;
      if (alpha0 + alpha1 < 1 / RESCALE) {
        alpha0 *= RESCALE;
        alpha1 *= RESCALE;
        rescalings++;
      }
      if (beta0 + beta1 < 1 / RESCALE) {
        beta0 *= RESCALE;
        beta1 *= RESCALE;
      }
    }
    logLikelihood += Math.log(alpha0 + alpha1) - rescalings * Math.log(RESCALE);
  }

  /** Returns the furthest that a transition goes, which is 1 on a ladder of volatilities. */
  private static int reach(RegressionLayout layout, double[] theta) {
    int reach = 0;
    for (int from = 0; from < layout.states(); from++) {
      for (int to = 0; to < layout.states(); to++) {
        reach = theta[layout.p(from, to)] > 0 ? Math.max(reach, Math.abs(to - from)) : reach;
      }
    }
    return reach;
  }

  private boolean forward(RegressionLayout layout, double[] theta, int from, int to) {
    int states = layout.states();
    double[] alpha = Arrays.copyOfRange(theta, layout.mu(0), layout.mu(states));
    double[] next = new double[states];
    double product = 1;
    int reach = reach(layout, theta);
    for (int t = from; t < to; t++) {
      double sum = 0;
      for (int x = 0; x < states; x++) {
        double reaching = 0;
        for (int source = Math.max(0, x - reach);
            source < Math.min(states, x + reach + 1);
            source++) {
          reaching += alpha[source] * theta[source * states + x];
        }
        if (!(reaching > LEAST_PREDICTED)) {
          return false;
        }
        next[x] = reaching * densities[x][t];
        sum += next[x];
      }
      double inverse = 1 / sum;
      for (int x = 0; x < states; x++) {
        before[x][t] = alpha[x];
        alpha[x] = next[x] * inverse;
      }
      product *= sum;
      if (product < 1 / RESCALE || t == to - 1) {
        logLikelihood += Math.log(product);
        product = 1;
      }
    }
    return true;
  }

  private boolean backward(RegressionLayout layout, double[] theta, int from, int to) {
    int states = layout.states();
    double[] beta = new double[states];
    double[] later = new double[states];
    Arrays.fill(beta, 1);
    int reach = reach(layout, theta);
    for (int t = to - 1; t >= from; t--) {
      double sum = 0;
      for (int x = 0; x < states; x++) {
        later[x] = beta[x] * densities[x][t];
        ahead[x][t] = later[x];
        sum += later[x];
      }
      if (!(sum > LEAST_BACKWARD_SUM)) {
        return false;
      }
      double inverse = 1 / sum;
      for (int x = 0; x < states; x++) {
        double leaving = 0;
        for (int target = Math.max(0, x - reach);
            target < Math.min(states, x + reach + 1);
            target++) {
          leaving += theta[x * states + target] * later[target];
        }
        beta[x] = leaving * inverse;
      }
    }
    return true;
  }

  private double[][] collect(
      RegressionLayout layout,
      DesignMatrix data,
      double[] theta,
      double[] statistics,
      ArrayMath math) {
    int states = layout.states();
    int length = data.length();
    int rows = (int) data.steps();
    double[] totals = scratch[0];
    Arrays.fill(totals, 0, length, 0);
    for (int x = 0; x < states; x++) {
      Arrays.fill(before[x], rows, length, 0);
      Arrays.fill(ahead[x], rows, length, 0);
    }
    for (int x = 0; x < states; x++) {
      int last = states - 1;
      double fromLast = last == 0 ? 0 : theta[layout.p(last, x)];
      Loops.combine(predicted[x], theta[layout.p(0, x)], before[0], fromLast, before[last], length);
      for (int source = 1; source < last; source++) {
        if (theta[layout.p(source, x)] > 0) {
          Loops.addMultiple(predicted[x], theta[layout.p(source, x)], before[source], length);
        }
      }
      Loops.addProduct(totals, predicted[x], ahead[x], rows);
    }
    Loops.divide(totals, 1, totals, rows);
    for (int x = 0; x < states; x++) {
      Loops.multiply(ahead[x], ahead[x], totals, length);
      Loops.multiply(predicted[x], predicted[x], ahead[x], length);
      for (int source = 0; source < states; source++) {
        double p = theta[layout.p(source, x)];
        statistics[layout.p(source, x)] =
            p == 0 ? 0 : p * math.dot(before[source], ahead[x], length);
        for (int i = 0; i + 1 < data.starts().length; i++) {
          int first = data.starts()[i];
          statistics[layout.mu(source)] += before[source][first] * p * ahead[x][first];
        }
      }
    }
    statistics[layout.logLikelihood()] = logLikelihood;
    return predicted;
  }
}
