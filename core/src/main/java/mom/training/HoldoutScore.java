package mom.training;

import java.io.Serializable;
import java.util.Comparator;
import java.util.stream.IntStream;
import mom.inference.Inference;
import mom.inference.RegimeFilter;
import mom.model.Observations;
import mom.model.RegimeModel;

/**
 * How a model predicts the last fifth of some series, after training on the rest.
 *
 * @param impossible the observations that an unsmoothed model ruled out; fewer is always better
 * @param possible the other observations
 * @param sum of their log scores
 */
public record HoldoutScore(long impossible, long possible, double sum) implements Serializable {
  private static final int HELD_OUT_ONE_IN = 5;

  static final Comparator<HoldoutScore> BEST_FIRST =
      Comparator.comparingLong(HoldoutScore::impossible).thenComparingDouble(score -> -score.sum());

  /**
   * Returns how many positions of a series are trained on. They hold an observation if the series
   * has one.
   */
  public static int trainingLength(Observations observations, int conditionOn) {
    int length = observations.length();
    int first =
        IntStream.range(conditionOn, length).filter(observations::isObserved).findFirst().orElse(0);
    return Math.min(length, Math.max(first + 1, length - length / HELD_OUT_ONE_IN));
  }

  /** Scores the positions of a whole series that come after its {@link #trainingLength}. */
  public static HoldoutScore of(RegimeModel model, Observations observations) {
    int trained = trainingLength(observations, model.conditionOn());
    RegimeFilter filter = Inference.of(model).filter();
    HoldoutScore total = new HoldoutScore(0, 0, 0);
    for (int t = 0; t < observations.length(); t++) {
      double score = filter.update(observations, t);
      if (t >= trained && observations.isObserved(t)) {
        total =
            total.plus(
                score == Double.NEGATIVE_INFINITY
                    ? new HoldoutScore(1, 0, 0)
                    : new HoldoutScore(0, 1, score));
      }
    }
    return total;
  }

  /** Returns the score on the series of both. */
  public HoldoutScore plus(HoldoutScore other) {
    return new HoldoutScore(
        impossible + other.impossible, possible + other.possible, sum + other.sum);
  }

  /** Returns the mean log score. */
  public double mean() {
    return impossible > 0 ? Double.NEGATIVE_INFINITY : sum / Math.max(1, possible);
  }
}
