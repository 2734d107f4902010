package mom.internal.density.part;

import java.io.Serializable;
import java.util.Arrays;
import mom.internal.density.kernel.RegressionLayout;

/** Weighted least squares for the states' coefficients, some of which may be shared. */
public final class Coefficients implements Serializable {
  private static final long serialVersionUID = 1;

  private final RegressionLayout layout;

  /** By state and regressor: the number of its unknown in one column's normal equations. */
  private final int[][] unknownOf;

  private final int unknowns;

  public Coefficients(Shape shape, RegressionLayout layout) {
    this.layout = layout;
    unknownOf = new int[layout.states()][layout.regressors()];
    int count = 0;
    for (int x = 0; x < layout.states(); x++) {
      for (int j = 0; j < layout.regressors(); j++) {
        unknownOf[x][j] =
            x > 0 && shape.shares(shape.termOf(layout, j)) ? unknownOf[0][j] : count++;
      }
    }
    unknowns = count;
  }

  /** Gives every state the first one's shared coefficients. */
  public void share(double[] theta) {
    for (int x = 1; x < layout.states(); x++) {
      for (int j = 0; j < layout.regressors(); j++) {
        for (int i = 0; unknownOf[x][j] == unknownOf[0][j] && i < layout.columns(); i++) {
          theta[layout.coefficient(x, i, j)] = theta[layout.coefficient(0, i, j)];
        }
      }
    }
  }

  /**
   * Updates the coefficients in place, given the scales. A coefficient that the rows do not
   * determine stays.
   */
  public void update(double[] sums, double[] theta) {
    if (unknowns == layout.states() * layout.regressors()) {
      for (int x = 0; x < layout.states(); x++) {
        updateAlone(sums, theta, x);
      }
      return;
    }
    double[][][] precisions = new double[layout.states()][][];
    Arrays.setAll(precisions, x -> Cholesky.ofScale(layout, theta, x).inverse());
    for (int column = 0; column < layout.columns(); column++) {
      updateTogether(sums, theta, column, precisions);
    }
  }

  private void updateAlone(double[] sums, double[] theta, int state) {
    double[][] normal = new double[layout.regressors()][];
    for (int j = 0; j < normal.length; j++) {
      normal[j] =
          Arrays.copyOfRange(sums, layout.product(state, j, 0), layout.product(state, j, j) + 1);
    }
    Cholesky factors = Cholesky.of(normal);
    for (int i = 0; i < layout.columns(); i++) {
      double[] step = factors.solve(residualProducts(sums, theta, state, i));
      for (int j = 0; j < step.length; j++) {
        theta[layout.coefficient(state, i, j)] += step[j];
      }
    }
  }

  /** Generalised least squares for one column in all states, given the other columns. */
  private void updateTogether(double[] sums, double[] theta, int column, double[][][] precisions) {
    double[][] normal = new double[unknowns][unknowns];
    double[] gradient = new double[unknowns];
    for (int x = 0; x < layout.states(); x++) {
      for (int other = 0; other < layout.columns(); other++) {
        double[] products = residualProducts(sums, theta, x, other);
        for (int j = 0; j < products.length; j++) {
          gradient[unknownOf[x][j]] += precisions[x][column][other] * products[j];
        }
      }
      for (int j = 0; j < layout.regressors(); j++) {
        for (int k = 0; k < layout.regressors(); k++) {
          normal[unknownOf[x][j]][unknownOf[x][k]] +=
              precisions[x][column][column] * sums[layout.product(x, j, k)];
        }
      }
    }
    double[] step = Cholesky.of(normal).solve(gradient);
    for (int x = 0; x < layout.states(); x++) {
      for (int j = 0; j < layout.regressors(); j++) {
        theta[layout.coefficient(x, column, j)] += step[unknownOf[x][j]];
      }
    }
  }

  /** Returns the cross products of a column's residual with each regressor. */
  private double[] residualProducts(double[] sums, double[] theta, int state, int column) {
    double[] products = new double[layout.regressors()];
    for (int j = 0; j < products.length; j++) {
      products[j] = sums[layout.product(state, layout.regressors() + column, j)];
      for (int k = 0; k < products.length; k++) {
        products[j] -=
            theta[layout.coefficient(state, column, k)] * sums[layout.product(state, j, k)];
      }
    }
    return products;
  }

  /** Adds a multiple of the cross products of a state's residuals to a matrix. */
  public void addScatter(
      double[] sums, double[] theta, int state, double factor, double[][] scatter) {
    int regressors = layout.regressors();
    for (int i = 0; i < layout.columns(); i++) {
      double[] products = residualProducts(sums, theta, state, i);
      for (int other = 0; other < layout.columns(); other++) {
        double sum = sums[layout.product(state, regressors + i, regressors + other)];
        for (int j = 0; j < regressors; j++) {
          sum -=
              theta[layout.coefficient(state, i, j)]
                      * sums[layout.product(state, regressors + other, j)]
                  + theta[layout.coefficient(state, other, j)] * products[j];
        }
        scatter[i][other] += factor * sum;
      }
    }
  }
}
