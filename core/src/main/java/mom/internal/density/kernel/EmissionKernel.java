package mom.internal.density.kernel;

import java.io.Serializable;
import java.util.function.BiConsumer;

/**
 * The share of the E-step that belongs to a part for emissions. It works on whole arrays of rows,
 * so that it is vectorised.
 */
public interface EmissionKernel extends Serializable {
  /**
   * What a parameter vector says of the rows.
   *
   * @param logs the log densities by state and row; 0 in a row that is not scored
   * @param addStatistics takes the posterior probabilities by state and row, and adds the part's
   *     sums to the statistics. It may add to the log-likelihood what {@code logs} leave out
   */
  record Densities(double[][] logs, BiConsumer<double[][], double[]> addStatistics) {}

  /** Returns the first statistic after this part's. */
  int end();

  Densities densities(DesignMatrix data, double[] theta, RowArrays work);

  /**
   * Fills in the whole statistics of those parameter vectors for which there is a faster way. The
   * transitions are constant, and no state is known.
   */
  default void takeShortcut(
      DesignMatrix data, double[][] parameters, double[][] statistics, ArrayMath math) {}
}
