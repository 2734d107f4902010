package mom.internal.density.part;

import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import mom.internal.math.Distribution;
import mom.model.Measurements;

/**
 * How a part's states produce observations, row by row. Immutable.
 *
 * <p>A series' <em>memory</em> is one flat array: the {@link Regressors}, which the chain keeps,
 * and then any moving averages of the part's own.
 */
public interface Emissions {
  /**
   * A row's log densities, by state.
   *
   * @param scored those of the values, which give the log score
   * @param all those of everything that the row shows, which move the filter; the same array if it
   *     shows no more
   */
  record Densities(double[] scored, double[] all) {}

  /** Draws rows. Not thread-safe. */
  interface Sampler {
    /**
     * Draws one row, and moves the part's averages past it.
     *
     * @param moments gets the first value's mean and variance, given the state and the memory
     * @return false if the row is one at which the chain {@linkplain EmissionPart#pausesAt pauses}
     */
    boolean draw(int state, double[] memory, double[] values, double[] moments);
  }

  /** Returns the part's averages before the first row. */
  default double[] firstAverages() {
    return new double[0];
  }

  /** Takes a row whose values and regressors are all there. */
  Densities densities(double[] memory, Measurements data, int position);

  /** Moves the part's averages past any row. */
  default void remember(double[] memory, Measurements data, int position) {}

  /**
   * Predicts the next first value.
   *
   * @param memories one for each scenario of the covariates
   * @param weights by scenario and state
   */
  Distribution predict(List<double[]> memories, double[][] weights);

  /** Takes the number of paths that are drawn side by side, step by step. */
  Sampler sampler(SplittableRandom random, int paths);

  /**
   * Returns the variance of a standard error if the model is just its regressions, so that the
   * moments of a sum can be computed.
   */
  default OptionalDouble errorVariance() {
    return OptionalDouble.empty();
  }

  /**
   * Says where this part's forecasts for a series do not hold, given its filter at the end and how
   * to name a position.
   */
  default List<String> warnings(
      double[] memory, double[] probabilities, Measurements data, IntFunction<String> places) {
    return List.of();
  }
}
