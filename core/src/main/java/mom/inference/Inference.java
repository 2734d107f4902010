package mom.inference;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import mom.model.ContinuousModel;
import mom.model.Model;
import mom.model.Observations;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/** Filtering, smoothing, decoding and simulation under a model of any family. Immutable. */
public sealed interface Inference permits DiscreteInference, ContinuousInference {
  /**
   * One simulated step.
   *
   * @param outcome the {@linkplain RegimeModel#outcomes outcome's} name, or null if there is none
   * @param values by column: a {@code Double} or a category's text, which encodes back to the
   *     observation that was drawn
   */
  record Draw(int state, @Nullable String outcome, List<Object> values) {}

  /** Prepares inference under a model. */
  static Inference of(RegimeModel model) {
    return model instanceof ContinuousModel continuous
        ? new ContinuousInference(continuous)
        : new DiscreteInference((Model) model);
  }

  /** Returns a filter before its first observation. */
  RegimeFilter filter();

  /** Runs forward-backward, and returns the positions from the first that is scored. */
  Iterable<Smoother.Position> smooth(Observations observations);

  /** Finds the most likely path of states, as {@link Viterbi#decode} describes. */
  Viterbi viterbi(Observations observations, Viterbi.Variant variant);

  /**
   * Returns the steps of one simulated series, which starts from mu. Changes add up from 100, and
   * covariates stay at their training means. A step throws an {@link ArithmeticException} if the
   * values drift beyond what a double can hold.
   */
  default Supplier<Draw> simulate(String seriesId, long seed) {
    return simulate(filter(), new double[0], new double[0][], seriesId, seed);
  }

  /**
   * As above, going on from where a filter stands, as the paths behind {@link #risk} do.
   *
   * @param lastValues by column, before encoding; NaN or none for 100
   * @param future as {@link #risk(RegimeFilter, String, int, double[][])} takes it
   */
  Supplier<Draw> simulate(
      RegimeFilter from, double[] lastValues, double[][] future, String seriesId, long seed);

  /**
   * Predicts the first column of the observation that a filter is about to take in. Nothing at that
   * position is used but its covariates.
   *
   * @return nothing for categories and binned levels, or where a lag is missing
   */
  Optional<Predictive> predict(
      RegimeFilter filter, String seriesId, Observations observations, int position);

  /**
   * Predicts, for each step up to a horizon, the sum of the first column's changes until then; or
   * for a continuous model of levels, the level. The first step is exact. The quantiles of later
   * ones are simulated, always from the same seed. Covariates are unknown: they go on as they did
   * in the last 250 rows that the filter has seen.
   *
   * @return nothing for categories and binned levels
   */
  default List<Predictive> risk(RegimeFilter filter, String seriesId, int horizon) {
    return risk(filter, seriesId, horizon, new double[0][]);
  }

  /**
   * As above, with some covariates known.
   *
   * @param future by step from the next one, a number for each of the encoding's {@linkplain
   *     mom.encoding.SeriesEncoding#inputs covariates}, or NaN if it is unknown. It may end before
   *     the horizon
   */
  List<Predictive> risk(RegimeFilter filter, String seriesId, int horizon, double[][] future);

  /**
   * Returns p where one of the {@link RegimeModel#transitionCovariates} has a value, and the others
   * their means.
   */
  default double[][] transitionsAt(int covariate, double value) {
    throw new IndexOutOfBoundsException("the model has no transition covariates");
  }

  /**
   * Returns the standard deviation that a level of a volatility model stands for, before any recent
   * row moves it and in a series whose scale is 1; nothing for any other state.
   */
  default OptionalDouble volatilityOfLevel(int state) {
    return OptionalDouble.empty();
  }

  /**
   * Says where the model's figures for a series do not hold, given a filter that has taken in its
   * observations.
   *
   * @param places names a position; -1 is the row before the first
   */
  default List<String> warnings(
      RegimeFilter filter, Observations observations, IntFunction<String> places) {
    return List.of();
  }

  /**
   * Says so if a filter has seen too few covariates to forecast them; one of the {@link #warnings}.
   */
  default Optional<String> covariateWarning(RegimeFilter filter) {
    return Optional.empty();
  }

  /** Returns the first position that is impossible or unknown under the model. */
  default OptionalInt firstImpossible(Observations observations) {
    RegimeFilter filter = filter();
    for (int t = 0; t < observations.length(); t++) {
      if (filter.update(observations, t) == Double.NEGATIVE_INFINITY) {
        return OptionalInt.of(t);
      }
    }
    return OptionalInt.empty();
  }
}
