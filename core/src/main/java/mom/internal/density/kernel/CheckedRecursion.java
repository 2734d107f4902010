package mom.internal.density.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Any transitions, with a check at every step. Each row's weights are rescaled as the next row
 * reads them.
 */
final class CheckedRecursion implements Recursion {
  private static final double LEAST_BACKWARD_SUM = 1e-130;

  /** The logarithm of the product of the rows' sums is taken when it falls below this. */
  private static final double LEAST_PRODUCT = 0x1p-200;

  private final int states;
  private final double[] mu;
  private final double[][] varying;
  private final double[][] densities;
  private final double[][] before;
  private final double[][] ahead;

  /** The transitions into the present row. */
  private final double[] p;

  /**
   * If p is constant and leads only to neighbours, as on a ladder: by state, the chance from below,
   * from itself and from above; then, to below and to above.
   */
  private final double @Nullable [][] diagonals;

  CheckedRecursion(
      RegressionLayout layout,
      double[] theta,
      double[][] varying,
      double[][] densities,
      double[][] before,
      double[][] ahead) {
    states = layout.states();
    mu = Arrays.copyOfRange(theta, layout.mu(0), layout.mu(states));
    p = Arrays.copyOf(theta, states * states);
    this.varying = varying;
    this.densities = densities;
    this.before = before;
    this.ahead = ahead;
    boolean neighbours =
        varying.length == 0
            && IntStream.range(0, p.length)
                .allMatch(slot -> p[slot] == 0 || Math.abs(slot / states - slot % states) <= 1);
    diagonals =
        neighbours
            ? new double[][] {
              diagonal(-1, 0), diagonal(0, 0), diagonal(1, 0), diagonal(0, -1), diagonal(0, 1)
            }
            : null;
  }

  private double[] diagonal(int from, int to) {
    double[] diagonal = new double[states];
    Arrays.setAll(
        diagonal,
        x ->
            Math.min(x + from, x + to) < 0 || Math.max(x + from, x + to) >= states
                ? 0
                : p[(x + from) * states + x + to]);
    return diagonal;
  }

  @Override
  public double run(int from, int to) {
    double logLikelihood = forward(from, to);
    return !Double.isNaN(logLikelihood) && backward(from, to) ? logLikelihood : Double.NaN;
  }

  /**
   * Multiplies weights by p into a row: from the left going forwards, and from the right going
   * back.
   */
  private void multiply(double[] weights, boolean forwards, int row, double[] products) {
    if (diagonals != null) {
      double[] below = diagonals[forwards ? 0 : 3];
      double[] same = diagonals[1];
      double[] above = diagonals[forwards ? 2 : 4];
      double previous = 0;
      for (int x = 0; x < states; x++) {
        products[x] = previous * below[x] + weights[x] * same[x] + weights[x + 1] * above[x];
        previous = weights[x];
      }
      return;
    }
    for (int slot = 0; slot < varying.length; slot++) {
      p[slot] = varying[slot][row];
    }
    int stride = forwards ? states : 1;
    for (int x = 0; x < states; x++) {
      double sum = 0;
      for (int other = 0, slot = forwards ? x : x * states;
          other < states;
          other++, slot += stride) {
        sum += weights[other] * p[slot];
      }
      products[x] = sum;
    }
  }

  private double forward(int from, int to) {
    double[] alpha = Arrays.copyOf(mu, states + 1);
    double[] predicted = new double[states];
    double logLikelihood = 0;
    double product = 1;
    double inverse = 1;
    for (int t = from; t < to; t++) {
      multiply(alpha, true, t, predicted);
      double sum = 0;
      for (int x = 0; x < states; x++) {
        double reaching = predicted[x] * inverse;
        if (!(reaching > LEAST_PREDICTED)) {
          return Double.NaN;
        }
        before[x][t] = alpha[x] * inverse;
        alpha[x] = reaching * densities[x][t];
        sum += alpha[x];
      }
      inverse = 1 / sum;
      product *= sum;
      if (product < LEAST_PRODUCT || t == to - 1) {
        logLikelihood += Math.log(product);
        product = 1;
      }
    }
    return logLikelihood;
  }

  private boolean backward(int from, int to) {
    double[] beta = new double[states];
    double[] later = new double[states + 1];
    Arrays.fill(beta, 1);
    double inverse = 1;
    for (int t = to - 1; t >= from; t--) {
      double sum = 0;
      for (int x = 0; x < states; x++) {
        later[x] = beta[x] * inverse * densities[x][t];
        ahead[x][t] = later[x];
        sum += later[x];
      }
      if (!(sum > LEAST_BACKWARD_SUM)) {
        return false;
      }
      inverse = 1 / sum;
      multiply(later, false, t, beta);
    }
    return true;
  }
}
