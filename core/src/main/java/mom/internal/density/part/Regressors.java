package mom.internal.density.part;

import java.util.Arrays;
import mom.model.ContinuousModel;
import mom.model.Measurements;

/**
 * The beginning of a series' memory: 1, the lags and the covariates, in the order of a {@link
 * Regression}, and then any other covariates. NaN marks what is missing. Immutable.
 */
public final class Regressors {
  private final ContinuousModel model;
  private final int columns;
  private final int lags;
  private final int size;
  private final int[] scaleColumns;
  private final double[][][] coefficients;

  public Regressors(ContinuousModel model) {
    this.model = model;
    columns = model.encoding().valueColumns();
    lags = model.order() * columns;
    size = 1 + lags + model.encoding().inputs().size();
    scaleColumns = model.encoding().columnsOf(model.encoding().scaleCovariates());
    coefficients = new double[model.states()][][];
    Arrays.setAll(coefficients, x -> model.regression(x).coefficients());
  }

  /** Returns their number, which is where a part's averages begin. */
  public int size() {
    return size;
  }

  public int firstCovariate() {
    return 1 + lags;
  }

  /** Returns where the memory holds a covariate's column of the data. */
  public int slotOf(int column) {
    return firstCovariate() + column - columns;
  }

  public boolean areComplete(double[] memory) {
    for (int j = 1; j < size; j++) {
      if (Double.isNaN(memory[j])) {
        return false;
      }
    }
    return true;
  }

  /** Returns a copy of a memory, with a column's training mean wherever a regressor is missing. */
  public double[] completed(double[] memory) {
    double[] complete = memory.clone();
    for (int j = 0; j < size - 1; j++) {
      if (Double.isNaN(complete[j + 1])) {
        complete[j + 1] = model.columnMean(j < lags ? j % columns : columns + j - lags);
      }
    }
    return complete;
  }

  /** Copies a position's covariates into a memory. */
  public void setCovariates(double[] memory, Measurements data, int position) {
    for (int j = firstCovariate(); j < size; j++) {
      memory[j] = data.get(columns + j - firstCovariate(), position);
    }
  }

  /** Makes some values the first lag, and each other lag one step older. */
  public void push(double[] memory, double[] values, EmissionPart part) {
    if (lags > 0) {
      System.arraycopy(memory, 1, memory, 1 + columns, lags - columns);
      for (int i = 0; i < columns; i++) {
        memory[1 + i] = part.asLag(values[i]);
      }
    }
  }

  /** Returns the sum of the regressors times their coefficients, for one state and value column. */
  public double linear(int state, int column, double[] memory) {
    double[] row = coefficients[state][column];
    double sum = 0;
    for (int j = 0; j < row.length; j++) {
      sum += row[j] * memory[j];
    }
    return sum;
  }

  /** Returns what the covariates add to the logarithm of the scale. */
  public double logScale(double[] memory) {
    double sum = 0;
    for (int c = 0; c < scaleColumns.length; c++) {
      sum += model.scaleSlope(c) * memory[slotOf(scaleColumns[c])];
    }
    return sum;
  }
}
