package mom.internal.density.poisson;

import java.util.Arrays;
import mom.internal.density.kernel.DesignMatrix;
import mom.internal.density.kernel.EmissionKernel;
import mom.internal.density.kernel.Loops;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.density.kernel.RowArrays;

/**
 * The densities of counts, and the gradient and the curvature of each state's expected
 * log-likelihood. The curvature takes the place of the regressors' cross products, and the gradient
 * that of their products with the value.
 *
 * @param centre of ln(1 + y), to which the logarithm of the mean is standardised too
 */
record PoissonKernel(RegressionLayout layout, double centre, double unit)
    implements EmissionKernel {
  @Override
  public int end() {
    return layout.afterProducts();
  }

  @Override
  public Densities densities(DesignMatrix data, double[] theta, RowArrays work) {
    int length = data.length();
    double[][] regressors = Arrays.copyOf(data.variables(), layout.regressors());
    double[] scored = regressors[0];
    double[] counts = data.derived()[0];
    double[][] logs = work.several(layout.states());
    double[][] means = work.several(regressors.length == 1 ? 0 : layout.states());
    for (int x = 0; x < layout.states(); x++) {
      double intercept = logMean(theta, x);
      if (regressors.length == 1) {
        Loops.combine(logs[x], intercept, counts, -Math.exp(intercept), scored, length);
        continue;
      }
      Loops.affine(means[x], intercept, 0, scored, length);
      for (int j = 1; j < regressors.length; j++) {
        Loops.addMultiple(
            means[x], unit * theta[layout.coefficient(x, 0, j)], regressors[j], length);
      }
      Loops.multiply(logs[x], means[x], counts, length);
      Loops.exp(means[x], length, work.math());
      Loops.multiply(means[x], means[x], scored, length);
      Loops.addMultiple(logs[x], -1, means[x], length);
    }
    return new Densities(
        logs,
        (posteriors, statistics) -> {
          statistics[statistics.length - 1] -= work.dot(data.derived()[1], scored);
          double[] expected = work.one();
          double[] scratch = work.one();
          for (int x = 0; x < layout.states(); x++) {
            statistics[layout.weight(x)] = work.dot(posteriors[x], scored);
            if (regressors.length == 1) {
              statistics[layout.product(x, 0, 0)] =
                  Math.exp(logMean(theta, x)) * statistics[layout.weight(x)];
              statistics[layout.product(x, 1, 0)] =
                  work.dot(posteriors[x], counts) - statistics[layout.product(x, 0, 0)];
              continue;
            }
            Loops.multiply(expected, posteriors[x], means[x], length);
            work.addProducts(expected, regressors, scratch, statistics, layout.product(x, 0, 0));
            Loops.multiply(scratch, posteriors[x], counts, length);
            Loops.addMultiple(scratch, -1, expected, length);
            for (int j = 0; j < regressors.length; j++) {
              statistics[layout.product(x, regressors.length, j)] =
                  work.dot(scratch, regressors[j]);
            }
          }
        });
  }

  /** Returns the logarithm of a state's mean where the regressors are at their centres. */
  double logMean(double[] theta, int state) {
    return centre + unit * theta[layout.coefficient(state, 0, 0)];
  }
}
