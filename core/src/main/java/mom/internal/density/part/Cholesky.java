package mom.internal.density.part;

import java.util.Arrays;
import mom.internal.density.kernel.RegressionLayout;

/**
 * A symmetric matrix as L D L', with ones on the diagonal of L.
 *
 * <p>Library factorisations refuse a singular matrix. EM meets those whenever a state loses its
 * rows, so here a variable that the earlier ones determine gets a pivot of 0 and takes no part in a
 * solution.
 */
public record Cholesky(double[][] lower, double[] pivots) {
  /** A pivot below this share of its diagonal entry is rounding. */
  private static final double SINGULAR = 1e-12;

  /** Reads the lower triangle of a matrix. */
  public static Cholesky of(double[][] matrix) {
    int size = matrix.length;
    double[][] lower = new double[size][];
    double[] pivots = new double[size];
    for (int i = 0; i < size; i++) {
      lower[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        double sum = matrix[i][j];
        for (int k = 0; k < j; k++) {
          sum -= lower[i][k] * lower[j][k] * pivots[k];
        }
        if (j < i) {
          lower[i][j] = pivots[j] > 0 ? sum / pivots[j] : 0;
        } else {
          lower[i][i] = 1;
          pivots[i] = sum > SINGULAR * Math.abs(matrix[i][i]) ? sum : 0;
        }
      }
    }
    return new Cholesky(lower, pivots);
  }

  public double[] solve(double[] right) {
    double[] solution = right.clone();
    for (int i = 0; i < solution.length; i++) {
      for (int j = 0; j < i; j++) {
        solution[i] -= lower[i][j] * solution[j];
      }
    }
    for (int i = solution.length - 1; i >= 0; i--) {
      solution[i] = pivots[i] > 0 ? solution[i] / pivots[i] : 0;
      for (int j = i + 1; j < solution.length; j++) {
        solution[i] -= lower[j][i] * solution[j];
      }
    }
    return solution;
  }

  /**
   * Solves for a step from the lower triangle of a curvature, and shortens it so that no entry
   * exceeds a length.
   */
  public static double[] newtonStep(double[][] curvature, double[] gradient, double longest) {
    double[] step = of(curvature).solve(gradient);
    double share = Math.min(1, longest / Arrays.stream(step).map(Math::abs).max().orElse(0));
    Arrays.setAll(step, i -> share * step[i]);
    return step;
  }

  /** Returns the factors of the scale matrix of a state. */
  public static Cholesky ofScale(RegressionLayout layout, double[] theta, int state) {
    double[][] lower = new double[layout.columns()][];
    double[] pivots = new double[layout.columns()];
    for (int i = 0; i < pivots.length; i++) {
      lower[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        lower[i][j] = theta[layout.scale(state, i, j)] / theta[layout.scale(state, j, j)];
      }
      pivots[i] = theta[layout.scale(state, i, i)] * theta[layout.scale(state, i, i)];
    }
    return new Cholesky(lower, pivots);
  }

  public double[][] inverse() {
    double[][] inverse = new double[pivots.length][];
    for (int i = 0; i < inverse.length; i++) {
      double[] unit = new double[inverse.length];
      unit[i] = 1;
      inverse[i] = solve(unit);
    }
    return inverse;
  }
}
