package mom.internal.density.poisson;

import java.util.stream.IntStream;
import mom.internal.density.kernel.EmissionKernel;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.density.part.Coefficients;
import mom.internal.density.part.Estimator;

/**
 * The M-step of counts: one step of iteratively reweighted least squares, under a light normal
 * prior about the pooled level.
 */
final class PoissonEstimator implements Estimator {
  private static final long serialVersionUID = 1;

  /** The mean of a state that has only zeros stops here. */
  private static final double LEAST_LOG_MEAN = -30;

  private final RegressionLayout layout;
  private final PoissonKernel kernel;
  private final Coefficients coefficients;

  /** The precision of each coefficient's prior, in units of the logarithm of the mean. */
  private final double precision;

  /** The pooled level, as an intercept. */
  private final double level;

  PoissonEstimator(Setup setup) {
    layout = setup.layout();
    kernel =
        new PoissonKernel(
            layout, setup.standard().columnCentres()[0], setup.standard().columnUnits()[0]);
    coefficients = new Coefficients(setup.shape(), layout);
    precision = setup.priorWeight();
    level = interceptOf(kernel.centre());
  }

  /** Turns a mean of ln(1 + y) into an intercept. */
  private double interceptOf(double meanLog) {
    return (Math.log(Math.expm1(Math.max(meanLog, kernel.centre() / 10))) - kernel.centre())
        / kernel.unit();
  }

  private double fromPriorMean(double[] theta, int state, int regressor) {
    return kernel.unit()
        * (theta[layout.coefficient(state, 0, regressor)] - (regressor == 0 ? level : 0));
  }

  @Override
  public EmissionKernel kernel() {
    return kernel;
  }

  @Override
  public boolean takesNewtonSteps() {
    return true;
  }

  @Override
  public void adaptStart(double[] theta) {
    for (int x = 0; x < layout.states(); x++) {
      theta[layout.coefficient(x, 0, 0)] = interceptOf(kernel.logMean(theta, x));
    }
  }

  /**
   * The statistics are laid out as normal equations, which from coefficients of 0 solve for the
   * Newton step.
   */
  @Override
  public void maximize(double[] statistics, double[] theta) {
    double[] sums = statistics.clone();
    double[] step = theta.clone();
    for (int x = 0; x < layout.states(); x++) {
      for (int j = 0; j < layout.regressors(); j++) {
        sums[layout.product(x, j, j)] += precision;
        sums[layout.product(x, layout.regressors(), j)] -= precision * fromPriorMean(theta, x, j);
        step[layout.coefficient(x, 0, j)] = 0;
      }
    }
    coefficients.update(sums, step);
    double longest =
        IntStream.range(0, layout.states())
            .flatMap(x -> IntStream.range(layout.coefficient(x, 0, 0), layout.scale(x, 0, 0)))
            .mapToDouble(slot -> Math.abs(step[slot]))
            .max()
            .orElseThrow();
    for (int x = 0; x < layout.states(); x++) {
      for (int slot = layout.coefficient(x, 0, 0); slot < layout.scale(x, 0, 0); slot++) {
        // For an intercept alone, ln(1 + step) is the exact maximum.
        theta[slot] +=
            (layout.regressors() == 1
                    ? Math.log1p(Math.max(step[slot], -0.99))
                    : step[slot] / Math.max(1, longest))
                / kernel.unit();
      }
    }
    project(theta);
  }

  @Override
  public void project(double[] theta) {
    for (int x = 0; x < layout.states(); x++) {
      int slot = layout.coefficient(x, 0, 0);
      theta[slot] = Math.max(theta[slot], (LEAST_LOG_MEAN - kernel.centre()) / kernel.unit());
      theta[layout.scale(x, 0, 0)] = 1;
    }
    coefficients.share(theta);
  }

  @Override
  public double logPrior(double[] theta) {
    double sum = 0;
    for (int x = 0; x < layout.states(); x++) {
      for (int j = 0; j < layout.regressors(); j++) {
        sum -= 0.5 * precision * Math.pow(fromPriorMean(theta, x, j), 2);
      }
    }
    return sum;
  }
}
