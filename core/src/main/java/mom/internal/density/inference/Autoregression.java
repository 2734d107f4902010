package mom.internal.density.inference;

import java.util.Arrays;
import java.util.stream.IntStream;
import mom.internal.math.Logs;
import mom.model.ContinuousModel;
import mom.model.Measurements;
import mom.model.Regression;
import org.jspecify.annotations.Nullable;

/**
 * A continuous model, laid out for inference. Regressors are in the order of a {@link Regression}.
 * Immutable.
 */
public final class Autoregression {
  private final ContinuousModel model;
  private final int columns;
  private final int lags;
  private final double[][][] coefficients;
  private final double[][][] scales;
  private final double[] logDeterminants;
  private final Errors errors;
  private final HiddenChain chain;

  public Autoregression(ContinuousModel model) {
    this.model = model;
    columns = model.encoding().valueColumns();
    lags = model.order() * columns;
    coefficients = new double[model.states()][][];
    scales = new double[model.states()][][];
    logDeterminants = new double[model.states()];
    for (int x = 0; x < model.states(); x++) {
      coefficients[x] = model.regression(x).coefficients();
      scales[x] = model.regression(x).scale();
      for (int i = 0; i < columns; i++) {
        logDeterminants[x] += Math.log(scales[x][i][i]);
      }
    }
    errors = Errors.of(columns, model.nu());
    chain = new HiddenChain(model.transitions());
  }

  public ContinuousModel model() {
    return model;
  }

  public int columns() {
    return columns;
  }

  public Errors errors() {
    return errors;
  }

  public HiddenChain chain() {
    return chain;
  }

  public double[] mu() {
    return IntStream.range(0, model.states()).mapToDouble(model::mu).toArray();
  }

  /** Returns regressors of which nothing but the constant is known. */
  public double[] unknownRegressors() {
    double[] regressors = new double[coefficients[0][0].length];
    Arrays.fill(regressors, 1, regressors.length, Double.NaN);
    regressors[0] = 1;
    return regressors;
  }

  /** Returns a copy of regressors, with a column's training mean wherever one is missing. */
  public double[] completed(double[] regressors) {
    double[] complete = regressors.clone();
    for (int j = 0; j < complete.length - 1; j++) {
      if (Double.isNaN(complete[j + 1])) {
        complete[j + 1] = model.columnMean(j < lags ? j % columns : columns + j - lags);
      }
    }
    return complete;
  }

  /** Copies a position's covariates into the regressors. */
  public void setCovariates(double[] regressors, Measurements data, int position) {
    for (int j = 1 + lags; j < regressors.length; j++) {
      regressors[j] = data.get(columns + j - 1 - lags, position);
    }
  }

  /** Makes some values the first lag, and each other lag one step older. */
  public void push(double[] regressors, double[] values) {
    if (lags > 0) {
      System.arraycopy(regressors, 1, regressors, 1 + columns, lags - columns);
      System.arraycopy(values, 0, regressors, 1, columns);
    }
  }

  /** Returns a column's mean under a state; NaN if a regressor is missing. */
  public double mean(int state, int column, double[] regressors) {
    double[] row = coefficients[state][column];
    double sum = 0;
    for (int j = 0; j < row.length; j++) {
      sum += row[j] * regressors[j];
    }
    return sum;
  }

  /** Returns the scale of the first column under a state. */
  public double firstScale(int state) {
    return scales[state][0][0];
  }

  /** Fills in the values that some standard errors give under a state. */
  public void realize(
      int state, double[] regressors, double[] noise, double sign, double[] values) {
    for (int i = 0; i < columns; i++) {
      values[i] = mean(state, i, regressors);
      for (int j = 0; j <= i; j++) {
        values[i] += sign * scales[state][i][j] * noise[j];
      }
    }
  }

  /**
   * Returns the log density of a position under each state, and moves the regressors past it.
   *
   * @return null if a value or a regressor is missing
   */
  public double @Nullable [] observe(double[] regressors, Measurements data, int position) {
    setCovariates(regressors, data, position);
    double[] values = new double[columns];
    for (int column = 0; column < columns; column++) {
      values[column] = data.get(column, position);
    }
    double[] logs =
        hasNaN(values) || hasNaN(regressors)
            ? null
            : logDensities(regressors, values, data.logJacobian());
    push(regressors, values);
    return logs;
  }

  public static boolean hasNaN(double[] numbers) {
    for (double number : numbers) {
      if (Double.isNaN(number)) {
        return true;
      }
    }
    return false;
  }

  private double[] logDensities(double[] regressors, double[] values, double logJacobian) {
    double[] logs = new double[scales.length];
    double[] standard = new double[columns];
    for (int x = 0; x < logs.length; x++) {
      double squared = 0;
      for (int i = 0; i < columns; i++) {
        double residual = values[i] - mean(x, i, regressors);
        for (int j = 0; j < i; j++) {
          residual -= scales[x][i][j] * standard[j];
        }
        standard[i] = residual / scales[x][i][i];
        squared += standard[i] * standard[i];
      }
      // A residual can overflow, which makes the value impossible under this state.
      logs[x] =
          Double.isFinite(squared)
              ? errors.logDensity(squared) - logDeterminants[x] + logJacobian
              : Logs.ZERO;
    }
    return logs;
  }
}
