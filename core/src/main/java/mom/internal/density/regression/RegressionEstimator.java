package mom.internal.density.regression;

import java.util.Arrays;
import java.util.stream.IntStream;
import mom.internal.density.kernel.EmissionKernel;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.density.part.Bounds;
import mom.internal.density.part.Cholesky;
import mom.internal.density.part.Coefficients;
import mom.internal.density.part.Estimator;
import mom.internal.density.part.Ladder;
import mom.internal.density.part.PooledRegression;
import mom.model.Term;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Trigamma;

/**
 * The M-step of a switching regression: the coefficients, the scales, their slopes and nu in turn.
 *
 * <p>The prior is light and conjugate. Each state gets some weight of uncorrelated errors of the
 * typical size, and a hundredth as much of rows that follow the pooled regression. That keeps a
 * state with few rows well defined, and moves a state with many rows very little.
 */
final class RegressionEstimator implements Estimator {
  private static final long serialVersionUID = 1;
  private static final double ROWS_PER_ERROR = 1e-2;

  /**
   * A state may have collapsed if its scale is at the floor, or below this share of the typical
   * error.
   */
  private static final double SMALL_SCALE = 0.05;

  private final RegressionLayout layout;
  private final RegressionKernel kernel;
  private final PooledRegression pooled;
  private final double priorWeight;
  private final Coefficients coefficients;
  private final boolean sharesScale;
  private final double[] multipliers;
  private final double[] floors;

  /** The prior, as pseudo-observations in the layout of the statistics. */
  private final double[] pseudo;

  /** The ladder gives the ratios of the scales, if they are shared. */
  RegressionEstimator(Setup setup, Ladder ladder) {
    layout = setup.layout();
    kernel = new RegressionKernel(layout);
    pooled = setup.pooled();
    priorWeight = setup.priorWeight();
    coefficients = new Coefficients(setup.shape(), layout);
    sharesScale = setup.shape().shares(Term.SCALE);
    multipliers =
        IntStream.range(0, layout.states())
            .mapToDouble(x -> ladder.multiplier(x, layout.states()))
            .toArray();
    floors = IntStream.range(0, layout.columns()).mapToDouble(pooled::floor).toArray();
    pseudo = new double[layout.afterProducts()];
    // The levels of a ladder have one regression between them, and so one prior.
    double share = ladder.spread() == 0 ? priorWeight : priorWeight / layout.states();
    for (int x = 0; x < layout.states(); x++) {
      pseudo[layout.weight(x)] = share;
      for (int i = 0; i < layout.variables(); i++) {
        for (int j = 0; j <= i; j++) {
          double error =
              i == j && i >= layout.regressors()
                  ? pooled.typicalGivenEarlier(i - layout.regressors())
                  : 0;
          pseudo[layout.product(x, i, j)] =
              share
                  * multipliers[x]
                  * multipliers[x]
                  * (ROWS_PER_ERROR * pooled.products()[i][j] + error * error);
        }
      }
    }
  }

  @Override
  public EmissionKernel kernel() {
    return kernel;
  }

  @Override
  public boolean takesNewtonSteps() {
    return layout.scaleCovariates() > 0;
  }

  @Override
  public void maximize(double[] statistics, double[] theta) {
    double[] sums = new double[pseudo.length];
    Arrays.setAll(sums, slot -> statistics[slot] + pseudo[slot]);
    coefficients.update(sums, theta);
    updateScales(sums, theta);
    if (layout.scaleCovariates() > 0) {
      updateSlopes(statistics, theta);
    }
    if (Double.isFinite(theta[layout.nu()])) {
      theta[layout.nu()] = maximizeNu(statistics, theta[layout.nu()]);
    }
  }

  private void updateSlopes(double[] statistics, double[] theta) {
    double[] gradient = new double[layout.scaleCovariates()];
    double[][] curvature = new double[gradient.length][];
    for (int c = 0; c < gradient.length; c++) {
      gradient[c] = statistics[kernel.gradient(c)] - priorWeight * theta[layout.scaleSlope(c)];
      curvature[c] = Arrays.copyOfRange(statistics, kernel.curvature(c), kernel.curvature(c + 1));
      curvature[c][c] += priorWeight;
    }
    double[] step = Cholesky.newtonStep(curvature, gradient, 1);
    for (int c = 0; c < step.length; c++) {
      theta[layout.scaleSlope(c)] += step[c];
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
   * Raising each pivot to its floor gives the exact maximum, since no other factor depends on a
   * pivot.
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

  /** Twice the slope in nu of the log-likelihood of a row, which is also that of EM's objective. */
  private double slopeOfNu(double[] statistics, double nu) {
    return Digamma.value((nu + layout.columns()) / 2)
        - Digamma.value(nu / 2)
        + 1
        - (statistics[kernel.logSum()] + statistics[kernel.weights()]) / pooled.observations();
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
      nu =
          Math.max(
              Math.min(old, Bounds.LEAST_NU),
              1 / Math.max(inverse, 1 / Math.max(old, Bounds.MOST_NU)));
    }
    return nu;
  }

  /**
   * Takes a Newton step in ln nu on the likelihood itself. It is far longer than EM's, but may
   * overshoot.
   */
  @Override
  public void lengthen(double[] statistics, double[] old, double[] update) {
    double nu = old[layout.nu()];
    if (Double.isInfinite(nu)) {
      return;
    }
    double total = nu + layout.columns();
    double meanWeight = statistics[kernel.weights()] / pooled.observations();
    double curvature =
        (Trigamma.value(total / 2) - Trigamma.value(nu / 2)) / 2
            + 1 / nu
            - (2 * meanWeight - statistics[kernel.squaredWeights()] / pooled.observations())
                / total;
    double slope = slopeOfNu(statistics, nu);
    double step = slope / Math.max(1e-300, -nu * curvature);
    update[layout.nu()] = Bounds.nu(nu * Math.exp(Math.max(-0.5, Math.min(0.5, step))));
  }

  @Override
  public void project(double[] theta) {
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
    theta[layout.nu()] = Bounds.nu(theta[layout.nu()]);
  }

  @Override
  public boolean isCollapsed(double[] statistics, double[] theta) {
    for (int x = 0; x < layout.states(); x++) {
      for (int i = 0; i < layout.columns(); i++) {
        if (theta[layout.scale(x, i, i)]
                < Math.max(
                    SMALL_SCALE * pooled.typicalGivenEarlier(i), (1 + Bounds.NEAR) * floors[i])
            && statistics[layout.weight(x)] < 5.0 * layout.variables() + 2 * pooled.ties()[i]) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the log-likelihood of the pseudo-observations. */
  @Override
  public double logPrior(double[] theta) {
    double sum = 0;
    for (int c = 0; c < layout.scaleCovariates(); c++) {
      sum -= 0.5 * priorWeight * Math.pow(theta[layout.scaleSlope(c)], 2);
    }
    for (int x = 0; x < layout.states() && priorWeight > 0; x++) {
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
    return 1e-14 * priorWeight / (least * least);
  }
}
