package mom.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * One state's autoregression: {@code y = coefficients * regressors + scale * error}, where the
 * error is standard normal or standard t. Immutable.
 *
 * <p>The regressors are 1, then the values one step earlier, then those two steps earlier and so
 * on, and then the covariates.
 */
public final class Regression implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[][] coefficients;
  private final double[][] scale;

  private Regression(double[][] coefficients, double[][] scale) {
    this.coefficients = coefficients;
    this.scale = scale;
  }

  /** Returns the regression of one value column, with the intercept as the first coefficient. */
  public static Regression of(double scale, double... coefficients) {
    return of(new double[][] {coefficients}, new double[][] {{scale}});
  }

  /**
   * Returns the regression of a vector.
   *
   * @param coefficients by value column and regressor
   * @param scale the lower Cholesky factor of the errors' scale matrix; row i has i + 1 entries
   * @throws ModelException if a number is not finite, or the scale's diagonal is not positive
   */
  public static Regression of(double[][] coefficients, double[][] scale) {
    if (coefficients.length == 0 || scale.length != coefficients.length) {
      throw new ModelException("coefficients and scale each need one row for each value column");
    }
    for (int i = 0; i < scale.length; i++) {
      if (coefficients[i].length != coefficients[0].length || scale[i].length != i + 1) {
        throw new ModelException(
            "the rows of coefficients must be equally long, and row i of scale must have i + 1 entries");
      } else if (!(scale[i][i] >= Double.MIN_NORMAL)
          || !DoubleStream.concat(Arrays.stream(coefficients[i]), Arrays.stream(scale[i]))
              .allMatch(Double::isFinite)) {
        throw new ModelException(
            "coefficients and scale must be finite, and the diagonal of scale above 0");
      }
    }
    return new Regression(Matrices.copy(coefficients), Matrices.copy(scale));
  }

  /** Returns a copy of the coefficients, by value column and regressor. */
  public double[][] coefficients() {
    return Matrices.copy(coefficients);
  }

  /** Returns a copy of the scale's lower triangle. With one value column it is one number. */
  public double[][] scale() {
    return Matrices.copy(scale);
  }
}
