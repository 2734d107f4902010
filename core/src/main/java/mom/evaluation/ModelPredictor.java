package mom.evaluation;

import mom.encoding.SeriesData;
import mom.inference.Inference;
import mom.inference.Predictive;
import mom.inference.RegimeFilter;
import mom.model.ContinuousModel;
import mom.model.Observations;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/** Predicts with a model's filter, which has first run over the known rows. */
final class ModelPredictor implements Predictor {
  /**
   * A model with one state needs only the last observations, so its filter starts this many rows
   * back. That leaves room for a run of missing ones. A model that pauses is the exception: it
   * remembers its last moves however long ago they were.
   */
  private static final int ONE_STATE_MEMORY = 250;

  private final RegimeModel model;
  private final String seriesId;
  private final Inference inference;
  private final RegimeFilter filter;
  private final Observations observations;
  private final int rowOfFirst;
  private final int firstPredicted;

  /** Takes the rows of a period, of which the model was fitted on the first {@code known}. */
  ModelPredictor(RegimeModel model, SeriesData rows, int known) {
    this.model = model;
    seriesId = rows.id();
    inference = Inference.of(model);
    filter = inference.filter();
    boolean needsAllRows = model.states() > 1 || model.pausesWhileUnchanged();
    int skipped = needsAllRows ? 0 : Math.max(0, known - model.conditionOn() - ONE_STATE_MEMORY);
    observations = model.encode(skipped == 0 ? rows : rows.slice(skipped, rows.length()));
    rowOfFirst = rows.length() - observations.length();
    firstPredicted = Math.min(rows.length(), Math.max(known, rowOfFirst + model.conditionOn()));
    for (int row = rowOfFirst; row < firstPredicted; row++) {
      filter.update(observations, row - rowOfFirst);
    }
  }

  /** Whether the model's log scores are densities, and not probabilities. */
  static boolean scoresDensities(RegimeModel model) {
    return model instanceof ContinuousModel own && own.emission().hasScale();
  }

  /** Returns the first row that is neither known nor needed as history. */
  int firstPredicted() {
    return firstPredicted;
  }

  @Override
  public Step next(int row) {
    if (row < firstPredicted) {
      return Step.scoreOnly(Double.NaN);
    }
    int position = row - rowOfFirst;
    Predictive predicted = inference.predict(filter, seriesId, observations, position).orElse(null);
    double score = filter.update(observations, position);
    score = observations.isMissing(position) ? Double.NaN : score;
    return predicted == null
        ? Step.scoreOnly(score)
        : new Step(score, predicted.volatility(), predicted::quantile);
  }

  boolean isObserved(int row) {
    return observations.isObserved(row - rowOfFirst);
  }

  @Nullable String outcomeAt(int row) {
    return model.outcomeAt(observations, row - rowOfFirst);
  }

  double[] probabilities() {
    return filter.probabilities();
  }
}
