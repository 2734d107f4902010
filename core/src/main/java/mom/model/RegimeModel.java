package mom.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mom.encoding.SeriesData;
import mom.encoding.SeriesEncoding;
import org.jspecify.annotations.Nullable;

/**
 * A hidden Markov chain with observations of any family. Immutable, and safe to share between
 * threads.
 */
public sealed interface RegimeModel extends Serializable permits Model, ContinuousModel {
  /**
   * One of the finitely many things that an observation can be.
   *
   * @param lower by column, the inclusive bound in the encoded unit; NaN for a category
   * @param upper likewise, the exclusive bound
   */
  record Outcome(String name, double[] lower, double[] upper) {}

  /**
   * One number of a model, under the name that {@code parameters.csv} gives it.
   *
   * @param to the next state for {@code p} and its slopes, and otherwise -1
   */
  record NamedValue(String name, int state, int to, double value) implements Serializable {}

  /**
   * A covariate as training saw it.
   *
   * @param least NaN, like {@code greatest}, if its range was not recorded
   */
  record Covariate(String name, double mean, double least, double greatest) {}

  /**
   * The least and the greatest value of a column in training, in the encoded unit.
   *
   * @param binned whether the model takes any value beyond them for one of an outer bin
   */
  record Range(double least, double greatest, boolean binned) {}

  /** Returns the model's name: that of its series or pool. */
  String id();

  /** Returns the number of hidden states. */
  int states();

  /** Returns the probability that the hidden state moves from one state to another. */
  double p(int from, int to);

  /** Returns a copy of the transition matrix p, by state and next state. */
  default double[][] transitions() {
    double[][] p = new double[states()][states()];
    for (int from = 0; from < p.length; from++) {
      for (int to = 0; to < p.length; to++) {
        p[from][to] = p(from, to);
      }
    }
    return p;
  }

  /** Lists the transition probabilities, and then any parameters of a continuous model. */
  default List<NamedValue> parameters() {
    List<NamedValue> all = new ArrayList<>();
    for (int from = 0; from < states(); from++) {
      for (int to = 0; to < states(); to++) {
        all.add(new NamedValue("p", from, to, p(from, to)));
      }
    }
    return all;
  }

  /**
   * Says in a few words what one of the {@link #parameters} is; empty if there is nothing to say.
   */
  default String meaningOf(String parameter) {
    return "";
  }

  /** Returns the covariates that move the transitions. {@link #p} holds at their means. */
  default List<Covariate> transitionCovariates() {
    return List.of();
  }

  /** Returns q, if the observations are symbols. */
  default Optional<SymbolChain> symbolChain() {
    return Optional.empty();
  }

  /** Whether the hidden state stands still on a row whose price is unchanged. */
  default boolean pausesWhileUnchanged() {
    return false;
  }

  /** Whether the observations are counts, whose spread follows from their mean. */
  default boolean isOfCounts() {
    return false;
  }

  /** Whether the numbers of the states are part of the model, and so must not be changed. */
  default boolean hasOrderedStates() {
    return false;
  }

  /** Returns how many earlier observations the next one may depend on. */
  int order();

  /** Returns how many observations at the start of a series are history only, and not scored. */
  int conditionOn();

  /** Returns how values become this model's observations. */
  SeriesEncoding encoding();

  /**
   * Encodes a series as the commands do. Position 0 is the row {@link SeriesEncoding#firstRow}.
   *
   * @throws IllegalArgumentException if the columns do not suit, or a value has no logarithm
   */
  Observations encode(SeriesData series);

  /**
   * Returns what an observation of a series can be, in the order of a forecast; none if the
   * observations are continuous.
   */
  default List<Outcome> outcomes(String seriesId) {
    return List.of();
  }

  /**
   * Returns the name of the {@linkplain #outcomes outcome} at a position, or null if there is none.
   */
  default @Nullable String outcomeAt(Observations observations, int position) {
    return null;
  }

  /** Returns the range that a series' column had in training, if it is known. */
  Optional<Range> trainingRange(String seriesId, int column);

  /** Whether the model is a density of one number, and so gives each row a volatility. */
  default boolean predictsVolatility() {
    return false;
  }

  /**
   * Names those of "highs and lows" and "volumes" that the model was trained with, and that none of
   * these observations has.
   */
  default List<String> missingBars(Observations observations) {
    return List.of();
  }

  /** Returns how the model was trained, if it was. */
  Optional<FitSummary> fit();

  /** Returns the same model with another record of training, or with none. */
  RegimeModel withFit(@Nullable FitSummary fit);

  /** Returns the same model, in which state {@code i} is this one's {@code oldStates[i]}. */
  RegimeModel renumbered(int... oldStates);

  /**
   * Checks a transition matrix.
   *
   * @throws ModelException unless it is square, has 1 to 100 rows, and each sums to 1 within 1e-6
   */
  static void checkTransitions(double[][] p) {
    ModelCheck.checkTransitions(p);
  }
}
