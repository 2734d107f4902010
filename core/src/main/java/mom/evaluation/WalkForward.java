package mom.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.BiFunction;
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
    for (int row = 1; row < times.length; row++) {
      if (times[row] < times[row - 1]) {
        throw new IllegalArgumentException("the times go backwards at row " + row);
      }
    }
    this.series = series;
    this.times = times;
  }

  /**
   * Fits the models of every period. Each model's states are numbered like those of the one before.
   *
   * @param types how the fitter encodes each column
   * @param fitter returns the model of the rows that are known. It must learn any bins from them
   *     too
   * @param baselines given those rows and that model, returns what it is compared with
   */
  public List<Fold> fit(
      Schedule schedule,
      List<EncodingType> types,
      Function<SeriesData, RegimeModel> fitter,
      BiFunction<SeriesData, RegimeModel, List<Baseline>> baselines) {
    int firstRow = EncodingType.firstRow(types);
    List<Fold> folds = new ArrayList<>();
    for (Schedule.Period period :
        schedule.periods(Arrays.stream(times).skip(firstRow).distinct().toArray())) {
      SeriesData known = series.slice(period.start(times, firstRow), period.trainingEnd(times));
      RegimeModel model = fitter.apply(known);
      if (model.encoding().firstRow() != firstRow) {
        throw new IllegalArgumentException(
            "the fitter encodes the columns as " + model.encoding().types() + ", not as " + types);
      }
      if (!folds.isEmpty()) {
        RegimeModel before = folds.get(folds.size() - 1).model();
        model =
            model.renumbered(
                StateDiagnostics.of(model, known, model.encode(known), before).alignedOrder());
      }
      folds.add(new Fold(period, model, baselines.apply(known, model)));
    }
    return folds;
  }

  /** Returns what each period's methods say of its rows. Each iteration does the work anew. */
  public Iterable<Prediction> predictions(List<Fold> folds) {
    return () ->
        new Iterator<>() {
          private final Iterator<Fold> later =
              folds.stream()
                  .filter(fold -> fold.period().end(times) > fold.period().trainingEnd(times))
                  .iterator();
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

  /**
   * Scores the predictions of the folds.
   *
   * @throws IllegalArgumentException if there are none
   */
  public Scores score(List<Fold> folds) {
    return accumulate(folds).scores();
  }

  /** As {@link #score}, for a {@linkplain ScoreAccumulator#total total} over several series. */
  public ScoreAccumulator accumulate(List<Fold> folds) {
    if (folds.isEmpty()) {
      throw new IllegalArgumentException(
          "there are no folds: the series ends before its schedule's first period");
    }
    ScoreAccumulator sums = new ScoreAccumulator(folds.get(0));
    predictions(folds).forEach(prediction -> sums.add(times[prediction.row()], prediction));
    return sums;
  }
}
