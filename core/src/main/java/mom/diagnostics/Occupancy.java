package mom.diagnostics;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.encoding.SeriesEncoding;
import mom.encoding.Values;
import mom.inference.Smoother;
import mom.internal.math.TrimmedRange;

/** How much each state is used, and how the values move under it, by smoothed probability. */
final class Occupancy implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] visits;
  private final Moments[] changes;
  private final Moments[] winsorized;
  private final Moments[] levels;
  private double logLikelihood;

  Occupancy(int states) {
    visits = new double[states];
    changes = moments(states);
    winsorized = moments(states);
    levels = moments(states);
  }

  private static Moments[] moments(int states) {
    return Stream.generate(Moments::new).limit(states).toArray(Moments[]::new);
  }

  /**
   * The first numeric value column of a series. NaN marks what a row does not have.
   *
   * @param changes per step, by row less {@code firstRow}; none without such a column
   * @param levels by row; none unless the column is modelled as a level
   */
  record Measures(double[] changes, int firstRow, TrimmedRange usual, double[] levels) {
    static Measures of(SeriesData series, SeriesEncoding encoding) {
      for (int column = 0; column < encoding.valueColumns(); column++) {
        if (series.columns().get(column) instanceof Values.Numbers numbers) {
          EncodingType type = encoding.types().get(column);
          EncodingType change =
              type.addsUp()
                  ? type
                  : type.isLogarithmic() ? EncodingType.LOG_RETURN : EncodingType.DIFFERENCE;
          int firstRow = change.isChange() ? 1 : 0;
          double[] changes = series.transformed(column, change, firstRow);
          return new Measures(
              changes,
              firstRow,
              TrimmedRange.of(changes),
              type.addsUp() ? new double[0] : numbers.values());
        }
      }
      return new Measures(new double[0], 0, new TrimmedRange(0, 0), new double[0]);
    }
  }

  void add(Smoother.Position position, Measures column, int row) {
    logLikelihood += position.logScore();
    int at = row - column.firstRow;
    double change = at >= 0 && at < column.changes.length ? column.changes[at] : Double.NaN;
    double level = row < column.levels.length ? column.levels[row] : Double.NaN;
    double[] smoothed = position.smoothed();
    for (int x = 0; x < visits.length; x++) {
      visits[x] += smoothed[x];
      changes[x].add(change, smoothed[x]);
      winsorized[x].add(column.usual.clamp(change), smoothed[x]);
      levels[x].add(level, smoothed[x]);
    }
  }

  void add(Occupancy other) {
    logLikelihood += other.logLikelihood;
    for (int x = 0; x < visits.length; x++) {
      visits[x] += other.visits[x];
      changes[x].add(other.changes[x]);
      winsorized[x].add(other.winsorized[x]);
      levels[x].add(other.levels[x]);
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

  double robustSpread(int state) {
    return winsorized[state].spread();
  }

  Moments levels(int state) {
    return levels[state];
  }

  /** The states from the calmest to the most volatile; without numbers, from the most used down. */
  int[] canonicalOrder() {
    return IntStream.range(0, visits.length)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(this::robustSpread)
                .thenComparingDouble(x -> changes[x].spread())
                .thenComparingDouble(x -> -visits[x]))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
