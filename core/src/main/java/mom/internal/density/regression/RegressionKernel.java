package mom.internal.density.regression;

import java.util.Arrays;
import java.util.stream.IntStream;
import mom.internal.density.kernel.ArrayMath;
import mom.internal.density.kernel.DesignMatrix;
import mom.internal.density.kernel.EmissionKernel;
import mom.internal.density.kernel.Loops;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.density.kernel.RowArrays;
import mom.internal.density.kernel.TwoGaussianStates;
import mom.internal.math.Errors;

/**
 * The densities and the sufficient statistics of a switching regression.
 *
 * <p>The statistics are cross products, weighted by posterior probability, and under t errors also
 * by u = (nu + columns) / (nu + squared distance). Covariates of the scale divide each row by their
 * factor first, and add the gradient and the curvature of their slopes.
 */
record RegressionKernel(RegressionLayout layout) implements EmissionKernel {
  private static final ThreadLocal<TwoGaussianStates> OF_THREAD =
      ThreadLocal.withInitial(TwoGaussianStates::new);

  /** The weighted sum of ln(1 + squared distance / nu). */
  int logSum() {
    return layout.afterProducts();
  }

  /** Likewise, of u. */
  int weights() {
    return logSum() + 1;
  }

  int squaredWeights() {
    return logSum() + 2;
  }

  int gradient(int covariate) {
    return logSum() + 3 + covariate;
  }

  /** The first entry of a row of the lower triangle. */
  int curvature(int covariate) {
    return gradient(layout.scaleCovariates()) + RegressionLayout.triangle(covariate);
  }

  @Override
  public int end() {
    return curvature(layout.scaleCovariates());
  }

  @Override
  public void takeShortcut(
      DesignMatrix data, double[][] parameters, double[][] statistics, ArrayMath math) {
    int[] suited =
        IntStream.range(0, parameters.length)
            .filter(i -> TwoGaussianStates.suits(layout, data, parameters[i]))
            .toArray();
    double[][] found =
        OF_THREAD
            .get()
            .of(
                layout,
                data,
                Arrays.stream(suited).mapToObj(i -> parameters[i]).toList(),
                end() + 1,
                math);
    for (int i = 0; i < suited.length; i++) {
      statistics[suited[i]] = found[i];
    }
  }

  @Override
  public Densities densities(DesignMatrix data, double[] theta, RowArrays work) {
    Rows rows = new Rows(data, theta, work);
    return new Densities(rows.logs, rows::addStatistics);
  }

  /** The rows under one parameter vector. */
  private final class Rows {
    private final DesignMatrix data;
    private final RowArrays work;
    private final Errors errors;
    private final int length;
    private final double[] scored;
    private final double[][] variables;
    private final double[][] logs;
    private final double[][] residuals;

    /** By state and row: the squared distance, and under t errors ln(1 + that / nu). */
    private final double[][] squares;

    private final double[][] logRatios;
    private double logFactors;

    Rows(DesignMatrix data, double[] theta, RowArrays work) {
      this.data = data;
      this.work = work;
      errors = Errors.of(layout.columns(), theta[layout.nu()]);
      length = data.length();
      scored = data.variables()[0];
      variables = layout.scaleCovariates() == 0 ? data.variables() : divided(theta);
      logs = work.several(layout.states());
      squares =
          errors.isNormal() && layout.scaleCovariates() == 0 ? logs : work.several(layout.states());
      logRatios = work.several(errors.isNormal() ? 0 : layout.states());
      residuals = work.several(layout.columns() + 1);
      for (int x = 0; x < layout.states(); x++) {
        fillLogDensities(theta, x);
      }
    }

    private double[][] divided(double[] theta) {
      double[] inverses =
          work.combination(data.scaleCovariates(), c -> -theta[layout.scaleSlope(c)]);
      logFactors = -work.dot(inverses, scored);
      Loops.exp(inverses, length, work.math());
      double[][] divided = work.several(layout.variables());
      for (int j = 0; j < divided.length; j++) {
        Loops.multiply(divided[j], data.variables()[j], inverses, length);
      }
      return divided;
    }

    private void fillLogDensities(double[] theta, int state) {
      double constant = errors.logConstant();
      for (int i = 0; i < layout.columns(); i++) {
        double inverse = 1 / theta[layout.scale(state, i, i)];
        constant += Math.log(inverse);
        double intercept = -inverse * theta[layout.coefficient(state, i, 0)];
        Loops.combine(
            residuals[i],
            inverse,
            variables[layout.regressors() + i],
            intercept,
            variables[0],
            length);
        for (int j = 1; j < layout.regressors(); j++) {
          Loops.addMultiple(
              residuals[i],
              -inverse * theta[layout.coefficient(state, i, j)],
              variables[j],
              length);
        }
        for (int j = 0; j < i; j++) {
          Loops.addMultiple(
              residuals[i], -inverse * theta[layout.scale(state, i, j)], residuals[j], length);
        }
      }
      Loops.multiply(squares[state], residuals[0], residuals[0], length);
      for (int i = 1; i < layout.columns(); i++) {
        Loops.addProduct(squares[state], residuals[i], residuals[i], length);
      }
      if (errors.isNormal()) {
        Loops.combine(logs[state], -0.5, squares[state], constant, scored, length);
      } else {
        Loops.affine(residuals[0], 1, 1 / errors.nu(), squares[state], length);
        work.math().log(residuals[0], logRatios[state], length);
        double power = -0.5 * (errors.nu() + layout.columns());
        Loops.combine(logs[state], power, logRatios[state], constant, scored, length);
      }
    }

    private void addStatistics(double[][] posteriors, double[] statistics) {
      statistics[statistics.length - 1] += data.logJacobian() - logFactors;
      double[] weightedSquares = layout.scaleCovariates() == 0 ? null : work.zeros();
      for (int x = 0; x < layout.states(); x++) {
        statistics[layout.weight(x)] = work.dot(posteriors[x], scored);
        double[] weights =
            errors.isNormal() ? posteriors[x] : weightsOfT(posteriors[x], x, statistics);
        work.addProducts(weights, variables, residuals[0], statistics, layout.product(x, 0, 0));
        if (weightedSquares != null) {
          Loops.addProduct(weightedSquares, weights, squares[x], length);
        }
      }
      if (weightedSquares != null) {
        Loops.combine(residuals[0], 1, weightedSquares, -1, scored, length);
        for (int c = 0; c < layout.scaleCovariates(); c++) {
          statistics[gradient(c)] = work.dot(residuals[0], data.scaleCovariates()[c]);
        }
        // Halfway between the observed and the expected curvature, which keeps a step short where
        // the fit is poor.
        Loops.addMultiple(weightedSquares, 1, scored, length);
        work.addProducts(
            weightedSquares, data.scaleCovariates(), residuals[0], statistics, curvature(0));
      }
    }

    private double[] weightsOfT(double[] posterior, int state, double[] statistics) {
      double[] u = residuals[0];
      double[] weights = residuals[1];
      Loops.affine(u, errors.nu(), 1, squares[state], length);
      Loops.divide(u, errors.nu() + layout.columns(), u, length);
      Loops.multiply(u, u, scored, length);
      Loops.multiply(weights, posterior, u, length);
      statistics[logSum()] += work.dot(posterior, logRatios[state]);
      statistics[weights()] += work.dot(posterior, u);
      statistics[squaredWeights()] += work.dot(weights, u);
      return weights;
    }
  }
}
