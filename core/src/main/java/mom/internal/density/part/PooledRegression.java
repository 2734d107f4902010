package mom.internal.density.part;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import mom.internal.density.kernel.RegressionLayout;

/**
 * The one-state regression of all a model's data, in standard units. The starts, the prior and the
 * floor on the scale are measured against it.
 *
 * @param products the mean cross products of the variables
 * @param coefficients by value column and regressor
 * @param scale the factors of the residuals' covariance
 * @param typical by value column: about the mean absolute error within a regime
 * @param ties by value column: how many values equal the one before, or are a change of 0
 * @param dependent the first variable that the earlier ones determine exactly, or -1
 */
public record PooledRegression(
    long observations,
    double[][] products,
    double[][] coefficients,
    double[][] scale,
    double[] typical,
    long[] ties,
    int dependent)
    implements Serializable {
  /** Keeps every scale positive on data that has no noise, such as part of a series may be. */
  private static final double LEAST_SCALE = 1e-6;

  /** With this share of ties, a state could live on them alone, and the floor is high. */
  private static final double MANY_TIES = 0.01;

  private static final double FLOOR_WITH_TIES = 0.25;
  private static final double FLOOR = 1e-3;

  public static PooledRegression of(
      RegressionLayout layout, double[][] sums, double[] steps, long[] ties) {
    long count = Math.round(sums[0][0]);
    double[][] products =
        Arrays.stream(sums)
            .map(row -> Arrays.stream(row).map(sum -> sum / Math.max(1, count)).toArray())
            .toArray(double[][]::new);
    int regressors = layout.regressors();
    Cholesky all = Cholesky.of(products);
    Cholesky design = Cholesky.of(Arrays.copyOf(products, regressors));
    double[][] coefficients = new double[layout.columns()][];
    double[][] scale = new double[layout.columns()][];
    double[] typical = new double[layout.columns()];
    for (int i = 0; i < typical.length; i++) {
      coefficients[i] = design.solve(Arrays.copyOf(products[regressors + i], regressors));
      scale[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        scale[i][j] =
            all.lower()[regressors + i][regressors + j]
                * Math.max(LEAST_SCALE, Math.sqrt(all.pivots()[regressors + j]));
      }
      // Differences between neighbours are blind to shifts of level, and the unit to outliers.
      typical[i] = Math.max(LEAST_SCALE, Math.min(0.8 * norm(scale[i]), steps[i] / Math.sqrt(2)));
    }
    int dependent =
        IntStream.range(0, products.length)
            .filter(j -> all.pivots()[j] == 0)
            .findFirst()
            .orElse(-1);
    return new PooledRegression(count, products, coefficients, scale, typical, ties, dependent);
  }

  private static double norm(double[] row) {
    return Math.sqrt(Arrays.stream(row).map(entry -> entry * entry).sum());
  }

  /** Returns {@link #typical} for a column given the columns before it. */
  public double typicalGivenEarlier(int column) {
    return typical[column] * scale[column][column] / norm(scale[column]);
  }

  /**
   * Returns the least scale of a column given the columns before it. Without one, the likelihood is
   * unbounded.
   */
  public double floor(int column) {
    return typicalGivenEarlier(column)
        * (ties[column] > MANY_TIES * observations ? FLOOR_WITH_TIES : FLOOR);
  }
}
