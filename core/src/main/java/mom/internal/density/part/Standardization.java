package mom.internal.density.part;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import mom.encoding.ContinuousEncoding;
import mom.internal.density.kernel.RegressionLayout;
import mom.model.ContinuousBuilder;
import mom.model.ContinuousModel;
import mom.model.Regression;

/**
 * A centre and a unit for each variable of the regression, the constant included. Training works in
 * these units, so values of 1e-9 or 1e12 are no different from any others.
 */
public record Standardization(
    int columns,
    int order,
    double[] centres,
    double[] units,
    double[] columnCentres,
    double[] columnUnits)
    implements Serializable {
  /** Returns the column of the data that a variable other than the constant comes from. */
  public static int columnOf(int variable, int regressors, int columns, int order) {
    int lags = order * columns;
    return variable >= regressors
        ? variable - regressors
        : variable <= lags ? (variable - 1) % columns : columns + variable - 1 - lags;
  }

  /** Takes a centre and a unit for each column of the data. A unit of 0 counts as 1. */
  public static Standardization of(
      RegressionLayout layout, int order, double[] centres, double[] units) {
    Standardization standard =
        new Standardization(
            layout.columns(),
            order,
            new double[layout.variables()],
            new double[layout.variables()],
            centres,
            Arrays.stream(units).map(unit -> unit >= Double.MIN_NORMAL ? unit : 1).toArray());
    standard.units[0] = 1;
    for (int j = 1; j < layout.variables(); j++) {
      int column = columnOf(j, layout.regressors(), layout.columns(), order);
      standard.centres[j] = centres[column];
      standard.units[j] = standard.columnUnits[column];
    }
    return standard;
  }

  public int regressors() {
    return centres.length - columns;
  }

  /** Returns a number of a column of the data in standard units. */
  public double standardized(int column, double value) {
    return (value - columnCentres[column]) / columnUnits[column];
  }

  /** Adds cross products that were summed in other units. */
  public void addProducts(double[][] sums, Standardization other, double[][] products) {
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

  /**
   * Returns the factor from a scale where its covariates are at their means to that where they are
   * 0.
   */
  private double toOrigin(ContinuousEncoding encoding, IntToDoubleFunction slopes) {
    int[] of = encoding.columnsOf(encoding.scaleCovariates());
    return Math.exp(
        -IntStream.range(0, of.length)
            .mapToDouble(c -> slopes.applyAsDouble(c) * columnCentres[of[c]])
            .sum());
  }

  /** Returns a parameter vector as a model in the encoded unit. */
  public ContinuousBuilder export(
      Shape shape, List<String> commonNames, RegressionLayout layout, double[] theta) {
    ContinuousEncoding encoding = shape.encoding();
    int states = layout.states();
    int[] ofScale = encoding.columnsOf(encoding.scaleCovariates());
    int[] ofTransitions = encoding.columnsOf(encoding.transitionCovariates());
    double[] scaleSlopes = new double[ofScale.length];
    Arrays.setAll(scaleSlopes, c -> theta[layout.scaleSlope(c)] / columnUnits[ofScale[c]]);
    double factor = toOrigin(encoding, c -> scaleSlopes[c]);
    Map<String, Double> common = new LinkedHashMap<>();
    commonNames.forEach(name -> common.put(name, theta[layout.common(common.size())]));
    return ContinuousModel.builder(
            encoding,
            matrix(theta, 0, states, 1),
            IntStream.range(0, states).mapToObj(x -> regression(layout, theta, x, factor)).toList())
        .emission(shape.emission(), theta[layout.nu()])
        .mu(Arrays.copyOfRange(theta, layout.mu(0), layout.mu(states)))
        .transitionSlopes(
            IntStream.range(0, ofTransitions.length)
                .mapToObj(
                    c ->
                        matrix(
                            theta,
                            layout.transitionSlope(c, 0, 0),
                            states,
                            columnUnits[ofTransitions[c]]))
                .toArray(double[][][]::new))
        .scaleSlopes(scaleSlopes)
        .scaleTerms(shape.scaleTerms())
        .typicalMove(shape.typicalMove())
        .common(common)
        .columnMeans(columnCentres)
        .shared(shape.shared());
  }

  private static double[][] matrix(double[] theta, int first, int states, double unit) {
    double[][] matrix = new double[states][];
    Arrays.setAll(
        matrix,
        x ->
            Arrays.stream(theta, first + x * states, first + (x + 1) * states)
                .map(entry -> entry / unit)
                .toArray());
    return matrix;
  }

  private Regression regression(RegressionLayout layout, double[] theta, int state, double factor) {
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
              .map(entry -> unit * entry * factor)
              .toArray();
    }
    return Regression.of(coefficients, scale);
  }

  /** Returns a model as a parameter vector. A common parameter that it lacks is NaN. */
  public double[] parameters(
      List<String> commonNames, RegressionLayout layout, ContinuousModel model) {
    double[] theta = new double[layout.parameters()];
    ContinuousEncoding encoding = model.encoding();
    int[] ofScale = encoding.columnsOf(encoding.scaleCovariates());
    for (int c = 0; c < ofScale.length; c++) {
      theta[layout.scaleSlope(c)] = model.scaleSlope(c) * columnUnits[ofScale[c]];
    }
    for (int i = 0; i < commonNames.size(); i++) {
      theta[layout.common(i)] = model.common().getOrDefault(commonNames.get(i), Double.NaN);
    }
    double factor = toOrigin(encoding, model::scaleSlope);
    for (int x = 0; x < layout.states(); x++) {
      loadTransitions(layout, model, x, theta);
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
          theta[layout.scale(x, i, j)] = scale[i][j] / factor / unit;
        }
      }
    }
    theta[layout.nu()] = model.nu();
    return theta;
  }

  /** A model's p holds at the covariates' means in its own training, which new data has moved. */
  private void loadTransitions(
      RegressionLayout layout, ContinuousModel model, int from, double[] theta) {
    int[] of = model.encoding().columnsOf(model.encoding().transitionCovariates());
    double[] row = new double[layout.states()];
    for (int to = 0; to < row.length; to++) {
      row[to] = model.p(from, to);
      for (int c = 0; c < of.length; c++) {
        double slope = model.transitionSlope(c, from, to);
        theta[layout.transitionSlope(c, from, to)] = slope * columnUnits[of[c]];
        row[to] *=
            Math.exp(
                Math.max(
                    -50, Math.min(50, slope * (columnCentres[of[c]] - model.columnMean(of[c])))));
      }
    }
    double sum = of.length == 0 ? 1 : Arrays.stream(row).sum();
    for (int to = 0; to < row.length; to++) {
      theta[layout.p(from, to)] = row[to] / sum;
    }
  }
}
