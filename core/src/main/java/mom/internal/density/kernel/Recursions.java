package mom.internal.density.kernel;

import java.util.Arrays;

/**
 * The forward and backward recursions on rescaled weights. They are the only loops of an E-step in
 * which a row waits for its neighbour.
 */
final class Recursions {
  static final double LEAST_PREDICTED = 1e-130;
  private static final double LEAST_BACKWARD_SUM = 1e-130;

  /** With every transition above this, two states need no such checks. */
  private static final double LEAST_MIXING = 1e-55;

  /** The two-state recursion rescales its weights by this only when they fall below its inverse. */
  private static final double RESCALE = 0x1p200;

  /** By state and row, each up to a factor for the row: the forward weights before the row. */
  final double[][] before;

  /** Likewise, the weight of the row and of all later ones. */
  final double[][] ahead;

  private final RegressionLayout layout;
  private final double[] theta;
  private final double[][] varying;
  private final double[][] densities;

  /** The furthest that a transition goes, which is 1 on a ladder of volatilities. */
  private final int reach;

  Recursions(
      RegressionLayout layout,
      double[] theta,
      double[][] varying,
      double[][] densities,
      RowArrays work) {
    this.layout = layout;
    this.theta = theta;
    this.varying = varying;
    this.densities = densities;
    int states = layout.states();
    before = work.several(states);
    ahead = work.several(states);
    int furthest = 0;
    for (int slot = 0; slot < states * states; slot++) {
      furthest =
          theta[slot] > 0 ? Math.max(furthest, Math.abs(slot / states - slot % states)) : furthest;
    }
    reach = furthest;
  }

  static boolean hasTwoMixingStates(RegressionLayout layout, double[] theta) {
    return layout.states() == 2
        && Math.min(Math.min(theta[0], theta[1]), Math.min(theta[2], theta[3])) > LEAST_MIXING;
  }

  /**
   * Fills in the weights of one series, and returns its log-likelihood, or NaN if they may have
   * underflowed.
   */
  double run(int from, int to) {
    if (varying.length == 0 && hasTwoMixingStates(layout, theta)) {
      return twoStates(from, to);
    }
    double logLikelihood = forward(from, to);
    return !Double.isNaN(logLikelihood) && backward(from, to) ? logLikelihood : Double.NaN;
  }

  /** Runs both directions in one loop, since each step of either must wait for the step before. */
  private double twoStates(int from, int to) {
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
    return Math.log(alpha0 + alpha1) - rescalings * Math.log(RESCALE);
  }

  /** Returns p into a row. The array is valid until the next call. */
  private double[] into(int row, double[] room) {
    for (int slot = 0; slot < varying.length; slot++) {
      room[slot] = varying[slot][row];
    }
    return varying.length == 0 ? theta : room;
  }

  private double forward(int from, int to) {
    int states = layout.states();
    double[] alpha = Arrays.copyOfRange(theta, layout.mu(0), layout.mu(states));
    double[] next = new double[states];
    double[] room = new double[varying.length];
    double logLikelihood = 0;
    double product = 1;
    for (int t = from; t < to; t++) {
      double[] p = into(t, room);
      double sum = 0;
      for (int x = 0; x < states; x++) {
        double reaching = 0;
        for (int source = Math.max(0, x - reach);
            source < Math.min(states, x + reach + 1);
            source++) {
          reaching += alpha[source] * p[source * states + x];
        }
        if (!(reaching > LEAST_PREDICTED)) {
          return Double.NaN;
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
    return logLikelihood;
  }

  private boolean backward(int from, int to) {
    int states = layout.states();
    double[] beta = new double[states];
    double[] later = new double[states];
    double[] room = new double[varying.length];
    Arrays.fill(beta, 1);
    for (int t = to - 1; t >= from; t--) {
      double[] p = into(t, room);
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
          leaving += p[x * states + target] * later[target];
        }
        beta[x] = leaving * inverse;
      }
    }
    return true;
  }
}
