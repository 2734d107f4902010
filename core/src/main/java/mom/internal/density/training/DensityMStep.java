package mom.internal.density.training;

import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.em.Accelerator;
import mom.internal.em.EmSettings;
import mom.internal.em.MStep;
import mom.model.Parameter;
import mom.model.Term;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Trigamma;

/**
 * The M-step of a switching regression: the chain, the coefficients, the scales and nu in turn. No
 * part lowers the objective.
 */
final class DensityMStep implements MStep {
  private static final long serialVersionUID = 1;

  /** Above 2 the variance exists, and beyond the upper bound the errors are as good as normal. */
  static final double LEAST_NU = 2.1;

  static final double MOST_NU = 200;

  /** No positive probability goes below this, so that the scaled E-step stays exact. */
  private static final double LEAST_PROBABILITY = 1e-40;

  private final RegressionLayout layout;
  private final PooledRegression pooled;
  private final RegressionPrior prior;
  private final Set<Parameter> fixed;
  private final Coefficients coefficients;
  private final boolean sharesScale;
  private final double[] multipliers;
  private final double[] floors;

  DensityMStep(
      DensityProblem problem, RegressionLayout layout, EmSettings settings, Set<Parameter> fixed) {
    DensityFamily family = problem.family();
    this.layout = layout;
    pooled = problem.pooled();
    this.fixed = fixed;
    coefficients = new Coefficients(family, layout);
    sharesScale = family.shares(Term.SCALE);
    multipliers =
        IntStream.range(0, layout.states())
            .mapToDouble(
                x -> family.isLadder() ? VolatilityLadder.multiplier(x, layout.states()) : 1)
            .toArray();
    floors = IntStream.range(0, layout.columns()).mapToDouble(pooled::floor).toArray();
    prior = RegressionPrior.of(layout, pooled, settings, multipliers);
  }

  double priorWeight() {
    return prior.weight();
  }

  RegressionLayout layout() {
    return layout;
  }

  @Override
  public Accelerator newAccelerator() {
    return new AndersonAccelerator(this);
  }

  @Override
  public double[] maximize(double[] statistics, double[] old) {
    double[] sums = statistics.clone();
    for (int slot = 0; slot < sums.length; slot++) {
      sums[slot] += prior.pseudo()[slot];
    }
    double[] theta = old.clone();
    System.arraycopy(sums, 0, theta, 0, layout.mu(layout.states()));
    normalizeChain(theta, old);
    if (!fixed.contains(Parameter.Q)) {
      coefficients.update(sums, theta);
      updateScales(sums, theta);
      if (Double.isFinite(old[layout.nu()])) {
        theta[layout.nu()] = maximizeNu(statistics, old[layout.nu()]);
      }
    }
    return theta;
  }

  /**
   * Scales each row of p, and mu, to sum to 1. A zero stays, and so does a row that has no weight
   * or is frozen.
   */
  private void normalizeChain(double[] theta, double[] old) {
    int states = layout.states();
    for (int row = 0; row <= states; row++) {
      boolean keepsZeros = row < states || prior.weight() == 0;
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
  }

  private void updateScales(double[] sums, double[] theta) {
    int together = sharesScale ? layout.states() : 1;
    for (int first = 0; first < layout.states(); first += together) {
      double[][] scatter = new double[layout.columns()][layout.columns()];
      double weight = 0;
      for (int x = first; x < first + together; x++) {
        coefficients.addScatter(sums, theta, x, 1 / (multipliers[x] * multipliers[x]), scatter);
        weight += sums[layout.weight(x)];
      }
      if (weight > 1e-9) {
        setScales(theta, first, together, Cholesky.of(scatter), weight);
      }
    }
  }

  /**
   * Bounding each pivot is the exact maximum under the floor, since the pivots do not constrain the
   * rest.
   */
  private void setScales(double[] theta, int first, int together, Cholesky scatter, double weight) {
    for (int j = 0; j < layout.columns(); j++) {
      // A given start may lie below the floor, and raising it would lower the objective.
      double floor = Math.min(floors[j], theta[layout.scale(first, j, j)] / multipliers[first]);
      double deviation = Math.max(floor, Math.sqrt(scatter.pivots()[j] / weight));
      for (int x = first; x < first + together; x++) {
        for (int i = j; i < layout.columns(); i++) {
          theta[layout.scale(x, i, j)] = multipliers[x] * deviation * scatter.lower()[i][j];
        }
      }
    }
  }

  /** The mean over the scored rows of a statistic that each state has. */
  private double meanOverStates(double[] statistics, IntUnaryOperator slot) {
    double sum = 0;
    for (int x = 0; x < layout.states(); x++) {
      sum += statistics[slot.applyAsInt(x)];
    }
    return sum / pooled.observations();
  }

  /** Twice the slope in nu of the log-likelihood of a row, which is also that of EM's objective. */
  private double slopeOfNu(double[] statistics, double nu) {
    return Digamma.value((nu + layout.columns()) / 2)
        - Digamma.value(nu / 2)
        + 1
        - statistics[layout.logSum()] / pooled.observations()
        - meanOverStates(statistics, x -> layout.product(x, 0, 0));
  }

  /**
   * Solves EM's equation for nu. Newton's method in 1 / nu converges in a few steps, as the
   * function is nearly straight there.
   */
  private double maximizeNu(double[] statistics, double old) {
    double target = Math.log(old / 2) - Digamma.value(old / 2) - slopeOfNu(statistics, old);
    double nu = old;
    for (int step = 0; step < 6; step++) {
      double excess = Math.log(nu / 2) - Digamma.value(nu / 2) - target;
      double inverse = 1 / nu - excess / (nu * nu * (Trigamma.value(nu / 2) / 2 - 1 / nu));
      nu = Math.max(Math.min(old, LEAST_NU), 1 / Math.max(inverse, 1 / Math.max(old, MOST_NU)));
    }
    return nu;
  }

  /**
   * Returns a Newton step in ln nu on the likelihood itself. It is far longer than EM's, but may
   * overshoot.
   */
  double newtonNu(double[] statistics, double nu) {
    if (Double.isInfinite(nu) || fixed.contains(Parameter.Q)) {
      return nu;
    }
    double total = nu + layout.columns();
    double meanWeight = meanOverStates(statistics, x -> layout.product(x, 0, 0));
    double curvature =
        (Trigamma.value(total / 2) - Trigamma.value(nu / 2)) / 2
            + 1 / nu
            - (2 * meanWeight - statistics[layout.squaredWeights()] / pooled.observations())
                / total;
    double slope = slopeOfNu(statistics, nu);
    double step = slope / Math.max(1e-300, -nu * curvature);
    return Math.max(
        LEAST_NU, Math.min(MOST_NU, nu * Math.exp(Math.max(-0.5, Math.min(0.5, step)))));
  }

  /**
   * Makes a vector valid, in place: probabilities sum to 1, shared terms are equal, and scales and
   * nu are within bounds.
   *
   * @param old gives the zeros of p and whatever is frozen
   */
  double[] project(double[] theta, double[] old) {
    normalizeChain(theta, old);
    int firstEmission = layout.mu(layout.states());
    if (fixed.contains(Parameter.Q)) {
      System.arraycopy(old, firstEmission, theta, firstEmission, theta.length - firstEmission);
      return theta;
    }
    coefficients.share(theta);
    for (int x = 0; x < layout.states(); x++) {
      for (int i = 0; i < layout.columns(); i++) {
        theta[layout.scale(x, i, i)] =
            Math.max(multipliers[x] * floors[i], theta[layout.scale(x, i, i)]);
        for (int j = 0; sharesScale && j <= i; j++) {
          theta[layout.scale(x, i, j)] =
              theta[layout.scale(0, i, j)] * (multipliers[x] / multipliers[0]);
        }
      }
    }
    if (Double.isFinite(theta[layout.nu()])) {
      theta[layout.nu()] = Math.max(LEAST_NU, Math.min(MOST_NU, theta[layout.nu()]));
    }
    return theta;
  }

  /** Returns the log-likelihood of the pseudo-observations. */
  @Override
  public double logPrior(double[] theta) {
    if (prior.weight() == 0) {
      return 0;
    }
    double[] pseudo = prior.pseudo();
    double sum = 0;
    for (int slot = 0; slot < layout.mu(layout.states()); slot++) {
      boolean isP = slot < layout.mu(0);
      if (!fixed.contains(isP ? Parameter.P : Parameter.MU) && (theta[slot] > 0 || !isP)) {
        sum += pseudo[slot] * Math.log(Math.max(LEAST_PROBABILITY, theta[slot]));
      }
    }
    for (int x = 0; x < layout.states(); x++) {
      double[][] scatter = new double[layout.columns()][layout.columns()];
      coefficients.addScatter(pseudo, theta, x, 1, scatter);
      double[][] precision = Cholesky.ofScale(layout, theta, x).inverse();
      for (int i = 0; i < layout.columns(); i++) {
        sum -= pseudo[layout.weight(x)] * Math.log(theta[layout.scale(x, i, i)]);
        for (int j = 0; j < layout.columns(); j++) {
          sum -= 0.5 * precision[i][j] * scatter[i][j];
        }
      }
    }
    return sum;
  }

  /**
   * Cross products of a nearly exact regression cancel, and leave this much rounding in the scale.
   */
  @Override
  public double roundingOfLogPrior() {
    double least =
        IntStream.range(0, layout.columns())
            .mapToDouble(pooled::typicalGivenEarlier)
            .min()
            .orElseThrow();
    return 1e-14 * prior.weight() / (least * least);
  }
}
