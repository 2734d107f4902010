package mom.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.encoding.SeriesEncoding;
import mom.encoding.Values;

/** The predictions of one fold's methods for one series. */
final class FoldPredictions implements Iterator<Prediction> {
  private final ModelPredictor model;
  private final List<Predictor> methods = new ArrayList<>();
  private final long trainedTo;
  private final double[] levels;
  private final EncodingType type;

  /**
   * Densities leave out unchanged prices, since the density at exactly 0 could grow without bound.
   */
  private final boolean leavesOutUnchanged;

  /** The row of the series at which the period begins. Other rows here count from it. */
  private final int start;

  private final int length;
  private final int firstPredicted;

  /** The first column as it is encoded, from {@link #firstPredicted}; NaN for categories. */
  private final double[] values;

  private int row;

  FoldPredictions(SeriesData series, long[] times, Fold fold) {
    Schedule.Period period = fold.period();
    SeriesEncoding encoding = fold.model().encoding();
    trainedTo = period.trainedTo();
    levels = fold.levels().stream().mapToDouble(Double::doubleValue).toArray();
    type = encoding.types().get(0);
    leavesOutUnchanged =
        ModelPredictor.scoresDensities(fold.model()) && encoding.valueColumns() == 1;
    start = period.start(times, encoding.firstRow());
    SeriesData rows = series.slice(start, period.end(times));
    length = rows.length();
    int known = period.trainingEnd(times) - start;
    model = new ModelPredictor(fold.model(), rows, known);
    firstPredicted = model.firstPredicted();
    row = firstPredicted;
    values = firstColumn(rows, encoding, row);
    methods.add(model);
    for (Baseline baseline : row < length ? fold.baselines() : List.<Baseline>of()) {
      Predictor predictor = baseline.predictor(fold.model(), rows, known);
      // A series that is new to its pool can have rows that the model needs as history.
      for (int history = Math.max(known, encoding.firstRow()); history < row; history++) {
        predictor.next(history);
      }
      methods.add(predictor);
    }
  }

  private static double[] firstColumn(SeriesData rows, SeriesEncoding encoding, int from) {
    if (from < rows.length() && rows.columns().get(0) instanceof Values.Numbers) {
      return rows.slice(from - encoding.firstRow(), rows.length())
          .transformed(0, encoding.types().get(0), encoding.firstRow());
    }
    double[] none = new double[rows.length() - from];
    Arrays.fill(none, Double.NaN);
    return none;
  }

  @Override
  public boolean hasNext() {
    return row < length;
  }

  @Override
  public Prediction next() {
    int now = row++;
    double value = values[now - firstPredicted];
    boolean unchanged = leavesOutUnchanged && Predictor.isUnchanged(type, value);
    double[] scores = new double[methods.size()];
    double[] volatilities = new double[methods.size()];
    double[][] quantiles = new double[methods.size()][];
    for (int method = 0; method < scores.length; method++) {
      Predictor.Step step = methods.get(method).next(now);
      scores[method] = unchanged && !Double.isNaN(step.logScore()) ? 0 : step.logScore();
      volatilities[method] = step.volatility();
      quantiles[method] = Arrays.stream(levels).map(step.quantile()).toArray();
    }
    return new Prediction(
        start + now,
        model.isObserved(now),
        value,
        model.outcomeAt(now),
        scores,
        volatilities,
        quantiles,
        model.probabilities(),
        trainedTo,
        unchanged);
  }
}
