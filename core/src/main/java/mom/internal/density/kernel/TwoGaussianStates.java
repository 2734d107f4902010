package mom.internal.density.kernel;

import static mom.internal.density.kernel.GaussianWorkspace.COEFFICIENTS;
import static mom.internal.density.kernel.GaussianWorkspace.CONSTANTS;

import java.util.Arrays;
import java.util.List;
import mom.internal.math.Errors;

/**
 * The sufficient statistics of the commonest continuous model: two mixing states, one column,
 * normal errors and few regressors. Several parameter vectors go through the rows together, so that
 * the recursions are vectorised too. It owns its workspace, and is not thread-safe.
 */
public final class TwoGaussianStates {
  /** With more, the cross products cost the most, and the general E-step is quicker. */
  static final int MOST_VARIABLES = 4;

  /** Bounds the memory that the lanes take. */
  private static final int MOST_ROWS = 1 << 16;

  /** A block's factor is below 1e220, so a product below this can take another. */
  private static final double GREATEST_PRODUCT = 1e80;

  private final GaussianKernel scalar = new ScalarGaussianKernel();
  private GaussianWorkspace work = new GaussianWorkspace(0);

  /** This does not look at the batch or the processor, since it decides the order of the sums. */
  public static boolean suits(RegressionLayout layout, DesignMatrix data, double[] theta) {
    return layout.columns() == 1
        && layout.scaleCovariates() == 0
        && layout.variables() <= MOST_VARIABLES
        && data.length() <= MOST_ROWS
        && layout.states() == 2
        && MixingRecursion.suits(layout, theta)
        && Errors.of(1, theta[layout.nu()]).isNormal();
  }

  /** Returns the statistics under each parameter vector, all of which {@link #suits}. */
  public double[][] of(
      RegressionLayout layout, DesignMatrix data, List<double[]> batch, int size, ArrayMath math) {
    double[][] statistics = new double[batch.size()][size];
    for (int from = 0, to; from < batch.size(); from = to) {
      GaussianKernel kernel = batch.size() - from > 2 ? math.gaussianKernel() : scalar;
      to = Math.min(batch.size(), from + kernel.lanes());
      if (work.density0.length < data.length() * kernel.lanes()) {
        work = new GaussianWorkspace(data.length() * kernel.lanes());
      }
      for (int lane = 0; lane < kernel.lanes(); lane++) {
        // Spare lanes repeat the last vector, so that they hold no slow NaN or denormal numbers.
        load(layout, batch.get(Math.min(from + lane, to - 1)), lane, kernel.lanes());
      }
      fill(layout, data, kernel, math, Arrays.copyOfRange(statistics, from, to));
    }
    return statistics;
  }

  private void load(RegressionLayout layout, double[] theta, int lane, int lanes) {
    for (int slot = 0; slot < CONSTANTS; slot++) {
      work.theta[slot * lanes + lane] = theta[slot];
    }
    double constant = Errors.of(1, theta[layout.nu()]).logConstant();
    for (int x = 0; x < 2; x++) {
      double inverse = 1 / theta[layout.scale(x, 0, 0)];
      work.theta[(CONSTANTS + x) * lanes + lane] = constant + Math.log(inverse);
      for (int i = 0; i < layout.variables(); i++) {
        work.theta[(COEFFICIENTS + 2 * i + x) * lanes + lane] =
            i < layout.regressors() ? -inverse * theta[layout.coefficient(x, 0, i)] : inverse;
      }
    }
  }

  private void fill(
      RegressionLayout layout,
      DesignMatrix data,
      GaussianKernel kernel,
      ArrayMath math,
      double[][] statistics) {
    int lanes = kernel.lanes();
    int logLikelihood = statistics[0].length - 1;
    double[][] variables = data.variables();
    kernel.compare(work, variables);
    addSums(0, lanes, statistics, logLikelihood);
    math.exp(work.density1, data.length() * lanes);
    int[] starts = data.starts();
    for (int i = 0; i + 1 < starts.length; i++) {
      kernel.forward(work, starts[i], starts[i + 1]);
      kernel.backward(work, starts[i], starts[i + 1]);
      for (int slot = 0; slot < CONSTANTS; slot++) {
        addSums(slot, lanes, statistics, slot);
      }
      for (int lane = 0; lane < statistics.length; lane++) {
        statistics[lane][logLikelihood] -= logOfFactors(starts[i + 1] - starts[i], lane, lanes);
      }
    }
    for (int i = 0; i < variables.length; i++) {
      for (int j = 0; j <= i; j++) {
        kernel.sumProducts(work, variables[i], variables[j], (int) data.steps());
        addSums(0, lanes, statistics, layout.product(0, i, j));
        addSums(1, lanes, statistics, layout.product(1, i, j));
      }
    }
    for (double[] ofLane : statistics) {
      ofLane[layout.weight(0)] = ofLane[layout.product(0, 0, 0)];
      ofLane[layout.weight(1)] = ofLane[layout.product(1, 0, 0)];
      ofLane[logLikelihood] += data.logJacobian();
    }
  }

  private void addSums(int slot, int lanes, double[][] statistics, int statistic) {
    for (int lane = 0; lane < statistics.length; lane++) {
      statistics[lane][statistic] += work.sums[slot * lanes + lane];
    }
  }

  private double logOfFactors(int rows, int lane, int lanes) {
    double log = 0;
    double product = 1;
    for (int block = 0; block * GaussianKernel.BLOCK < rows; block++) {
      product *= work.factors[block * lanes + lane];
      if (product > GREATEST_PRODUCT) {
        log += Math.log(product);
        product = 1;
      }
    }
    return log + Math.log(product);
  }
}
