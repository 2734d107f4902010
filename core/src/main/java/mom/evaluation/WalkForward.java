package mom.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.stream.LongStream;
import mom.diagnostics.StateDiagnostics;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.model.RegimeModel;

/**
 * Walks one series forward through time, so that every row is predicted by models that were fitted
 * on earlier rows only.
 */
public final class WalkForward {
  private final SeriesData series;
  private final long[] times;

  /** Takes a series whose times are its row numbers, from 0. */
  public WalkForward(SeriesData series) {
    this(series, LongStream.range(0, series.length()).toArray());
  }

  /** Takes a series with the time of each row. The times never decrease, and are not copied. */
  public WalkForward(SeriesData series, long[] times) {
    if (times.length != series.length()) {
      throw new IllegalArgumentException(
          "there are " + series.length() + " rows, but " + times.length + " times");
    }
    this.series = series;
    this.times = times;
  }

  /**
   * Fits the models of every period. Each model's states are numbered like those of the one before.
   *
   * @param types how the fitters encode each column
   * @param fitter given the rows that are known, returns the model and then its baselines
   */
  public List<Fold> fit(
      Schedule schedule, List<EncodingType> types, Function<SeriesData, List<RegimeModel>> fitter) {
    int firstRow = EncodingType.firstRow(types);
    List<Fold> folds = new ArrayList<>();
    for (Schedule.Period period :
        schedule.periods(Arrays.stream(times).skip(firstRow).distinct().toArray())) {
      SeriesData known = series.slice(period.start(times, firstRow), period.trainingEnd(times));
      List<RegimeModel> models = fitter.apply(known);
      RegimeModel model = models.get(0);
      if (!folds.isEmpty()) {
        RegimeModel before = folds.get(folds.size() - 1).model();
        model =
            model.renumbered(
                StateDiagnostics.of(model, known, model.encode(known), before).alignedOrder());
      }
      folds.add(new Fold(period, model, List.copyOf(models.subList(1, models.size()))));
    }
    return folds;
  }

  /** Runs each period's filters over its past, and returns what they say of the rows after it. */
  public Iterable<Prediction> predictions(List<Fold> folds) {
    return () ->
        new Iterator<>() {
          private final Iterator<Fold> later = folds.iterator();
          private Iterator<Prediction> current = Collections.emptyIterator();

          @Override
          public boolean hasNext() {
            while (!current.hasNext() && later.hasNext()) {
              current = new FoldPredictions(series, times, later.next());
            }
            return current.hasNext();
          }

          @Override
          public Prediction next() {
            if (!hasNext()) {
              throw new NoSuchElementException();
            }
            return current.next();
          }
        };
  }

  /** Scores the predictions of the folds, given the names of the model and of its baselines. */
  public Scores score(List<Fold> folds, List<String> methods) {
    ScoreAccumulator sums = new ScoreAccumulator(methods);
    predictions(folds).forEach(prediction -> sums.add(times[prediction.row()], prediction));
    return sums.scores();
  }
}
