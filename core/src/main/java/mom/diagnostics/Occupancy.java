package mom.diagnostics;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.encoding.SeriesEncoding;
import mom.encoding.Values;
import mom.inference.Smoother;

/** How much each state is used, and how the values move under it, by smoothed probability. */
final class Occupancy implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] visits;
  private final Moments[] changes;
  private double logLikelihood;

  Occupancy(int states) {
    visits = new double[states];
    changes = Stream.generate(Moments::new).limit(states).toArray(Moments[]::new);
  }

  /** The change per step of the first numeric column, by row; NaN where there is none. */
  static IntToDoubleFunction changesOf(SeriesData series, SeriesEncoding encoding) {
    for (int column = 0; column < encoding.types().size(); column++) {
      if (series.columns().get(column) instanceof Values.Numbers numbers) {
        EncodingType change =
            encoding.types().get(column).isLogarithmic()
                ? EncodingType.LOG_RETURN
                : EncodingType.DIFFERENCE;
        return row ->
            row == 0
                ? Double.NaN
                : change.transform(numbers.values()[row - 1], numbers.values()[row]);
      }
    }
    return row -> Double.NaN;
  }

  void add(Smoother.Position position, double change) {
    logLikelihood += position.logScore();
    for (int x = 0; x < visits.length; x++) {
      visits[x] += position.smoothed()[x];
      if (!Double.isNaN(change)) {
        changes[x].add(change, position.smoothed()[x]);
      }
    }
  }

  void add(Occupancy other) {
    logLikelihood += other.logLikelihood;
    for (int x = 0; x < visits.length; x++) {
      visits[x] += other.visits[x];
      changes[x].add(other.changes[x]);
    }
  }

  double logLikelihood() {
    return logLikelihood;
  }

  double visits(int state) {
    return visits[state];
  }

  double share(int state) {
    return visits[state] / rows();
  }

  double rows() {
    return Arrays.stream(visits).sum();
  }

  Moments changes(int state) {
    return changes[state];
  }

  /** The states from the calmest to the most volatile; without numbers, from the most used down. */
  int[] canonicalOrder() {
    return IntStream.range(0, visits.length)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(x -> changes[x].spread())
                .thenComparingDouble(x -> -visits[x]))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
