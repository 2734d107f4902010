package mom.evaluation;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import mom.encoding.SeriesData;
import mom.inference.Inference;
import mom.inference.RegimeFilter;
import mom.model.Observations;
import mom.model.RegimeModel;

/** The predictions of one fold's models for one series. */
final class FoldPredictions implements Iterator<Prediction> {
  private final RegimeModel model;
  private final List<RegimeFilter> filters;
  private final Observations observations;
  private final long trainedTo;
  private final int rowOfFirst;
  private int position;

  FoldPredictions(SeriesData series, long[] times, Fold fold) {
    Schedule.Period period = fold.period();
    model = fold.model();
    filters =
        Stream.concat(Stream.of(model), fold.baselines().stream())
            .map(method -> Inference.of(method).filter())
            .toList();
    trainedTo = period.trainedTo();
    observations =
        model.encode(
            series.slice(period.start(times, model.encoding().firstRow()), period.end(times)));
    rowOfFirst = period.end(times) - observations.length();
    int past = Math.max(model.conditionOn(), period.trainingEnd(times) - rowOfFirst);
    position = Math.min(past, observations.length());
    if (hasNext()) {
      Observations known = observations.slice(0, past);
      filters.forEach(filter -> filter.updateAll(known));
    }
  }

  @Override
  public boolean hasNext() {
    return position < observations.length();
  }

  @Override
  public Prediction next() {
    int t = position++;
    double[] scores = new double[filters.size()];
    Arrays.setAll(scores, method -> filters.get(method).update(observations, t));
    return new Prediction(
        rowOfFirst + t,
        observations.isObserved(t),
        model.outcomeAt(observations, t),
        scores,
        filters.get(0).probabilities(),
        trainedTo);
  }
}
