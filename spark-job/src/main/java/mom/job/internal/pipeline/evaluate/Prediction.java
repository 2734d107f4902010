package mom.job.internal.pipeline.evaluate;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import mom.inference.Filter;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesFingerprint;
import mom.job.internal.engine.FlatIterator;
import mom.job.internal.pipeline.encode.Encoder;
import mom.job.internal.report.Scores;
import mom.job.internal.tables.Cells;
import mom.model.Model;
import mom.model.Sequence;
import org.jspecify.annotations.Nullable;

/**
 * One observation as the models of its period saw it.
 *
 * @param symbol its name; null if it is missing or was never seen before
 * @param logScores in the order of {@link Scores#METHODS}
 * @param trainedTo the time of the last observation that those models were fitted on
 */
record Prediction(
    int row, @Nullable String symbol, double[] logScores, double[] filtered, long trainedTo) {

  /** Runs each period's filters over its past, and returns what they say of the rows after it. */
  static Iterable<Prediction> of(Series series, List<Fold> folds) {
    return () ->
        new FlatIterator<Fold, Prediction>(folds.iterator(), fold -> new Predictor(series, fold));
  }

  private static final class Predictor implements Iterator<Prediction> {
    private final Model model;
    private final List<Filter> filters;
    private final Sequence sequence;
    private final long trainedTo;
    private final int rowOfFirst;
    private int position;

    Predictor(Series series, Fold fold) {
      Schedule.Period period = fold.period();
      model = fold.fitted().model();
      filters = fold.methods().stream().map(Filter::new).toList();
      trainedTo = period.trainedTo();
      int lead = Encoder.firstRow(model.encoding());
      sequence =
          Encoder.encode(
              Slices.between(series, period.from(), period.scoredTo(), lead), model.encoding());
      rowOfFirst = SeriesFingerprint.rowsUpTo(series, period.scoredTo()) - sequence.length();
      int past =
          Math.max(model.conditionOn(), SeriesFingerprint.rowsUpTo(series, trainedTo) - rowOfFirst);
      position = Math.min(past, sequence.length());
      if (hasNext()) {
        filters.forEach(filter -> filter.update(sequence.slice(0, past)));
      }
    }

    @Override
    public boolean hasNext() {
      return position < sequence.length();
    }

    @Override
    public Prediction next() {
      int symbol = sequence.symbol(position);
      double[] scores = new double[filters.size()];
      Arrays.setAll(scores, method -> filters.get(method).update(symbol));
      return new Prediction(
          rowOfFirst + position++,
          Cells.symbol(model.alphabet(), symbol),
          scores,
          filters.get(0).probabilities(),
          trainedTo);
    }
  }
}
