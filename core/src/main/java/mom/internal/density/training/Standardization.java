package mom.internal.density.training;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import mom.internal.density.kernel.ArrayMath;
import mom.internal.density.kernel.DesignMatrix;
import mom.internal.density.kernel.RegressionLayout;
import mom.model.ContinuousModel;
import mom.model.Measurements;
import mom.model.Regression;

/**
 * A centre and a unit for each variable of the regression, the constant included. Training works in
 * these units, so values of 1e-9 or 1e12 are no different from any others.
 */
record Standardization(int columns, int order, double[] centres, double[] units)
    implements Serializable {
  /** Returns the column of the data that a variable other than the constant comes from. */
  static int columnOf(int variable, int regressors, int columns, int order) {
    int lags = order * columns;
    return variable >= regressors
        ? variable - regressors
        : variable <= lags ? (variable - 1) % columns : columns + variable - 1 - lags;
  }

  /** Takes a centre and a unit for each column of the data. A unit of 0 counts as 1. */
  static Standardization of(RegressionLayout layout, int order, double[] centres, double[] units) {
    Standardization standard =
        new Standardization(
            layout.columns(),
            order,
            new double[layout.variables()],
            new double[layout.variables()]);
    standard.units[0] = 1;
    for (int j = 1; j < layout.variables(); j++) {
      int column = columnOf(j, layout.regressors(), layout.columns(), order);
      standard.centres[j] = centres[column];
      standard.units[j] = units[column] >= Double.MIN_NORMAL ? units[column] : 1;
    }
    return standard;
  }

  private int regressors() {
    return centres.length - columns;
  }

  /** Lays series end to end, from the first position that is not history. */
  DesignMatrix design(List<Measurements> series, int history) {
    List<Measurements> used = series.stream().filter(one -> one.length() > history).toList();
    int[] starts = new int[used.size() + 1];
    for (int i = 0; i < used.size(); i++) {
      starts[i + 1] = starts[i] + used.get(i).length() - history;
    }
    int padded = (starts[used.size()] / ArrayMath.BLOCK + 1) * ArrayMath.BLOCK;
    double[][] variables = new double[centres.length][padded];
    double logJacobian = 0;
    double logUnits = Arrays.stream(units, regressors(), units.length).map(Math::log).sum();
    for (int i = 0; i < used.size(); i++) {
      Measurements data = used.get(i);
      int scored = 0;
      for (int t = history; t < data.length(); t++) {
        if (!data.isMissing(t, order)) {
          scored++;
          fillRow(data, t, variables, starts[i] + t - history);
        }
      }
      logJacobian += scored * (data.logJacobian() - logUnits);
    }
    return new DesignMatrix(variables, starts, logJacobian);
  }

  private void fillRow(Measurements data, int position, double[][] variables, int row) {
    variables[0][row] = 1;
    for (int j = 1; j < variables.length; j++) {
      int lag = j <= order * columns ? (j - 1) / columns + 1 : 0;
      variables[j][row] =
          (data.get(columnOf(j, regressors(), columns, order), position - lag) - centres[j])
              / units[j];
    }
  }

  /** Adds cross products that were summed in other units. */
  void addProducts(double[][] sums, Standardization other, double[][] products) {
    for (int i = 0; i < sums.length; i++) {
      double shiftI = (other.centres[i] - centres[i]) / units[i];
      double slopeI = other.units[i] / units[i];
      for (int j = 0; j < sums.length; j++) {
        double shiftJ = (other.centres[j] - centres[j]) / units[j];
        double slopeJ = other.units[j] / units[j];
        sums[i][j] +=
            shiftI * (shiftJ * products[0][0] + slopeJ * products[0][j])
                + slopeI * (shiftJ * products[i][0] + slopeJ * products[i][j]);
      }
    }
  }

  /** Returns a state's regression in the encoded unit. */
  Regression regression(RegressionLayout layout, double[] theta, int state) {
    double[][] coefficients = new double[columns][regressors()];
    double[][] scale = new double[columns][];
    for (int i = 0; i < columns; i++) {
      double unit = units[regressors() + i];
      coefficients[i][0] =
          centres[regressors() + i] + unit * theta[layout.coefficient(state, i, 0)];
      for (int j = 1; j < regressors(); j++) {
        coefficients[i][j] = unit / units[j] * theta[layout.coefficient(state, i, j)];
        coefficients[i][0] -= coefficients[i][j] * centres[j];
      }
      scale[i] =
          Arrays.stream(theta, layout.scale(state, i, 0), layout.scale(state, i, i) + 1)
              .map(entry -> unit * entry)
              .toArray();
    }
    return Regression.of(coefficients, scale);
  }

  /** Returns a model as a parameter vector. */
  double[] parameters(RegressionLayout layout, ContinuousModel model) {
    double[] theta = new double[layout.parameters()];
    for (int x = 0; x < layout.states(); x++) {
      System.arraycopy(model.transitions()[x], 0, theta, layout.p(x, 0), layout.states());
      theta[layout.mu(x)] = model.mu(x);
      double[][] coefficients = model.regression(x).coefficients();
      double[][] scale = model.regression(x).scale();
      for (int i = 0; i < columns; i++) {
        double unit = units[regressors() + i];
        double intercept = coefficients[i][0] - centres[regressors() + i];
        for (int j = 1; j < regressors(); j++) {
          theta[layout.coefficient(x, i, j)] = coefficients[i][j] * units[j] / unit;
          intercept += coefficients[i][j] * centres[j];
        }
        theta[layout.coefficient(x, i, 0)] = intercept / unit;
        for (int j = 0; j <= i; j++) {
          theta[layout.scale(x, i, j)] = scale[i][j] / unit;
        }
      }
    }
    theta[layout.nu()] = model.nu();
    return theta;
  }
}
