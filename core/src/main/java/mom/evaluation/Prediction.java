package mom.evaluation;

import java.util.List;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * One row as the methods of its period saw it. Arrays by method follow {@link Fold#methods}, and
 * hold NaN where a method has nothing to say. Later versions may add components, so do not
 * construct one.
 *
 * @param row its place in the series, from 0
 * @param observed false if it is missing, or is a category that no earlier row had
 * @param value its first column in the encoded unit, such as a log return; NaN if it has none
 * @param outcome its {@linkplain RegimeModel#outcomeAt name}, if it has one
 * @param logScores by method
 * @param volatilities by method, the standard deviation of the value, given the rows before
 * @param quantiles likewise, by method and then at each of {@link Fold#levels}
 * @param filtered each state's probability under the model, given the rows up to this one
 * @param trainedTo the time of the last observation that the methods were fitted on
 * @param unchanged whether it is a change of exactly 0 among log densities. Every method then
 *     scores 0, and the row counts in the back-tests but not in the means
 */
public record Prediction(
    int row,
    boolean observed,
    double value,
    @Nullable String outcome,
    double[] logScores,
    double[] volatilities,
    double[][] quantiles,
    double[] filtered,
    long trainedTo,
    boolean unchanged) {
  /** The levels of the quantiles that are always predicted. */
  public static final List<Double> LEVELS = List.of(0.01, 0.05);

  /** A row that is not {@link #unchanged}. Callers of 1.1.0 need this constructor. */
  public Prediction(
      int row,
      boolean observed,
      double value,
      @Nullable String outcome,
      double[] logScores,
      double[] volatilities,
      double[][] quantiles,
      double[] filtered,
      long trainedTo) {
    this(
        row,
        observed,
        value,
        outcome,
        logScores,
        volatilities,
        quantiles,
        filtered,
        trainedTo,
        false);
  }

  /** Whether the row counts: it is observed, and every method has scored it. */
  public boolean scored() {
    boolean scored = observed;
    for (double score : logScores) {
      scored &= !Double.isNaN(score);
    }
    return scored;
  }
}
