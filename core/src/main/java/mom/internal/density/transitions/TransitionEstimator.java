package mom.internal.density.transitions;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.density.part.Cholesky;
import mom.internal.em.EmSettings;
import mom.model.Parameter;

/** The M-step of p, of its slopes and of mu, under a light prior that favours lasting states. */
public final class TransitionEstimator implements Serializable {
  private static final long serialVersionUID = 1;

  /** No positive probability goes below this, so that the scaled E-step stays exact. */
  private static final double LEAST_PROBABILITY = 1e-40;

  /** The pseudo-observations in each row of p. */
  private static final double STAYING = 4;

  private static final double LEAVING = 0.5;

  /** Under a given duration, the prior weighs as much as this many regimes. */
  private static final double REGIMES_UNDER_DURATION = 10;

  /** The prior deviation of a slope, for a covariate in units of its own deviation. */
  private static final double SLOPE_DEVIATION = 2.5;

  /** A Newton step changes no unknown by more than this. */
  private static final double LONGEST_STEP = 2;

  private final TransitionKernel kernel;
  private final RegressionLayout layout;
  private final Set<Parameter> fixed;

  /** The pseudo-observations of p and mu. */
  private final double[] pseudo;

  /** The share of the default prior that applies, from 0 to 1. */
  private final double priorShare;

  public TransitionEstimator(TransitionKernel kernel, EmSettings settings, Set<Parameter> fixed) {
    this.kernel = kernel;
    this.fixed = fixed;
    layout = kernel.layout();
    Double given = settings.prior();
    Double duration = settings.duration();
    priorShare = given == null ? 1 : Math.min(1, given);
    double leaving = duration == null ? priorShare * LEAVING : REGIMES_UNDER_DURATION;
    double staying = duration == null ? priorShare * STAYING : leaving * (duration - 1);
    int states = layout.states();
    pseudo = new double[layout.mu(states)];
    Arrays.setAll(
        pseudo,
        slot ->
            slot >= layout.mu(0)
                ? priorShare / states
                : slot / states == slot % states ? staying : leaving / (states - 1));
  }

  public TransitionKernel kernel() {
    return kernel;
  }

  public boolean takesNewtonSteps() {
    return kernel.unknowns() > 0;
  }

  /** Updates its parameters in {@code theta}, which is a copy of {@code old}. */
  public void maximize(double[] statistics, double[] old, double[] theta) {
    for (int slot = takesNewtonSteps() ? layout.mu(0) : 0; slot < pseudo.length; slot++) {
      theta[slot] = statistics[slot] + pseudo[slot];
    }
    for (int from = 0; takesNewtonSteps() && from < layout.states(); from++) {
      newtonStep(from, statistics, theta);
    }
    project(theta, old);
  }

  private double slopePrecision() {
    return priorShare / (SLOPE_DEVIATION * SLOPE_DEVIATION);
  }

  /** The prior's transitions count as seen where every covariate is at its mean. */
  private void newtonStep(int from, double[] statistics, double[] theta) {
    double rows =
        IntStream.range(layout.p(from, 0), layout.p(from + 1, 0))
            .mapToDouble(slot -> theta[slot] > 0 ? pseudo[slot] : 0)
            .sum();
    double[] gradient = new double[kernel.unknowns()];
    double[][] curvature = new double[gradient.length][];
    for (int i = 0; i < gradient.length; i++) {
      int slot = layout.p(from, kernel.target(from, i));
      gradient[i] = statistics[kernel.gradient(from, i)];
      curvature[i] =
          Arrays.copyOfRange(
              statistics, kernel.curvature(from, i, 0), kernel.curvature(from, i, i) + 1);
      if (i % kernel.terms() > 0) {
        gradient[i] -=
            slopePrecision() * theta[layout.transitionSlope(i % kernel.terms() - 1, 0, slot)];
        curvature[i][i] += slopePrecision();
      } else if (theta[slot] > 0) {
        gradient[i] += pseudo[slot] - rows * theta[slot];
        for (int j = 0; j <= i; j += kernel.terms()) {
          curvature[i][j] +=
              rows
                  * theta[slot]
                  * ((i == j ? 1 : 0) - theta[layout.p(from, kernel.target(from, j))]);
        }
      }
    }
    double[] step = Cholesky.newtonStep(curvature, gradient, LONGEST_STEP);
    for (int i = 0; i < step.length; i++) {
      int slot = layout.p(from, kernel.target(from, i));
      if (i % kernel.terms() == 0) {
        theta[slot] *= Math.exp(step[i]);
      } else {
        theta[layout.transitionSlope(i % kernel.terms() - 1, 0, slot)] += step[i];
      }
    }
  }

  /**
   * Scales each row of p, and mu, to sum to 1. A zero of {@code old} stays, and so does a row that
   * has no weight or is frozen.
   */
  public void project(double[] theta, double[] old) {
    int states = layout.states();
    for (int row = 0; row <= states; row++) {
      boolean keepsZeros = row < states || priorShare == 0;
      double sum = 0;
      for (int slot = row * states; slot < (row + 1) * states; slot++) {
        sum += old[slot] == 0 && keepsZeros ? 0 : theta[slot];
      }
      boolean stays = !(sum > 0) || fixed.contains(row < states ? Parameter.P : Parameter.MU);
      for (int slot = row * states; slot < (row + 1) * states; slot++) {
        theta[slot] =
            stays || (old[slot] == 0 && keepsZeros)
                ? old[slot]
                : Math.max(LEAST_PROBABILITY, theta[slot] / sum);
      }
    }
    if (fixed.contains(Parameter.P)) {
      int first = layout.transitionSlope(0, 0, 0);
      System.arraycopy(old, first, theta, first, theta.length - first);
    }
  }

  public double logPrior(double[] theta) {
    double sum = 0;
    for (int slot = 0; slot < pseudo.length && priorShare > 0; slot++) {
      boolean isP = slot < layout.mu(0);
      if (!fixed.contains(isP ? Parameter.P : Parameter.MU) && (theta[slot] > 0 || !isP)) {
        sum += pseudo[slot] * Math.log(Math.max(LEAST_PROBABILITY, theta[slot]));
      }
    }
    for (int slot = layout.transitionSlope(0, 0, 0); slot < theta.length; slot++) {
      sum -= 0.5 * slopePrecision() * theta[slot] * theta[slot];
    }
    return sum;
  }
}
