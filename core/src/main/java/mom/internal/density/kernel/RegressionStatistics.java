package mom.internal.density.kernel;

import mom.internal.density.inference.Errors;

/**
 * The sufficient statistics of a switching regression under one parameter vector: densities, then
 * forward-backward, then weighted cross products.
 *
 * <p>All but the recursion works on whole arrays of rows, so it is vectorised for any number of
 * restarts. It owns its workspace, and is not thread-safe.
 */
final class RegressionStatistics {
  private final ScaledPosteriors scaled = new ScaledPosteriors();

  /** By state and row. */
  private double[][] logDensities = {};

  /** By state and row, under t errors: 1 + squared distance / nu, and its logarithm. */
  private double[][] ratios = {};

  private double[][] logRatios = {};

  /** By value column and row: standardised residuals. One more array is for general use. */
  private double[][] residuals = {};

  double[] of(RegressionLayout layout, DesignMatrix data, double[] theta, ArrayMath math) {
    int length = data.length();
    Errors errors = Errors.of(layout.columns(), theta[layout.nu()]);
    logDensities = Loops.atLeast(logDensities, layout.states(), length);
    residuals = Loops.atLeast(residuals, layout.columns() + 1, length);
    if (!errors.isNormal()) {
      ratios = Loops.atLeast(ratios, layout.states(), length);
      logRatios = Loops.atLeast(logRatios, layout.states(), length);
    }
    for (int x = 0; x < layout.states(); x++) {
      fillLogDensities(layout, data, theta, x, errors, math);
    }
    double[] statistics = new double[layout.statistics()];
    double[][] posteriors = scaled.of(layout, data, theta, logDensities, statistics, math);
    if (posteriors == null) {
      posteriors = LogPosteriors.of(layout, data, theta, logDensities, statistics);
    }
    statistics[layout.logLikelihood()] += data.logJacobian();
    for (int x = 0; x < layout.states(); x++) {
      addProducts(layout, data, posteriors[x], x, errors, statistics, math);
    }
    return statistics;
  }

  private void fillLogDensities(
      RegressionLayout layout,
      DesignMatrix data,
      double[] theta,
      int state,
      Errors errors,
      ArrayMath math) {
    int length = data.length();
    double[][] variables = data.variables();
    double[] logs = logDensities[state];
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
            residuals[i], -inverse * theta[layout.coefficient(state, i, j)], variables[j], length);
      }
      for (int j = 0; j < i; j++) {
        Loops.addMultiple(
            residuals[i], -inverse * theta[layout.scale(state, i, j)], residuals[j], length);
      }
    }
    Loops.multiply(logs, residuals[0], residuals[0], length);
    for (int i = 1; i < layout.columns(); i++) {
      Loops.addProduct(logs, residuals[i], residuals[i], length);
    }
    if (errors.isNormal()) {
      Loops.combine(logs, -0.5, logs, constant, variables[0], length);
    } else {
      Loops.affine(ratios[state], 1, 1 / errors.nu(), logs, length);
      math.log(ratios[state], logRatios[state], length);
      double power = -0.5 * (errors.nu() + layout.columns());
      Loops.combine(logs, power, logRatios[state], constant, variables[0], length);
    }
  }

  private void addProducts(
      RegressionLayout layout,
      DesignMatrix data,
      double[] posterior,
      int state,
      Errors errors,
      double[] statistics,
      ArrayMath math) {
    int length = data.length();
    double[][] variables = data.variables();
    double[] weights = posterior;
    double[] weighted = residuals[0];
    statistics[layout.weight(state)] = math.dot(posterior, variables[0], length);
    if (!errors.isNormal()) {
      double[] u = ratios[state];
      Loops.divide(u, 1 + layout.columns() / errors.nu(), u, length);
      Loops.multiply(u, u, variables[0], length);
      weights = residuals[1];
      Loops.multiply(weights, posterior, u, length);
      statistics[layout.logSum()] += math.dot(posterior, logRatios[state], length);
      statistics[layout.squaredWeights()] += math.dot(weights, u, length);
    }
    statistics[layout.product(state, 0, 0)] =
        errors.isNormal()
            ? statistics[layout.weight(state)]
            : math.dot(weights, variables[0], length);
    for (int i = 1; i < variables.length; i++) {
      Loops.multiply(weighted, weights, variables[i], length);
      for (int j = 0; j <= i; j++) {
        statistics[layout.product(state, i, j)] = math.dot(weighted, variables[j], length);
      }
    }
  }
}
