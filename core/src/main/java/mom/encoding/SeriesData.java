package mom.encoding;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values of one series before they are encoded: prices, not returns.
 *
 * @param id picks the series' own bins in a pool that has them
 * @param columns at least one, all of the same length
 * @param gaps the rows that follow a gap in time. The change into such a row counts as missing
 * @param bars beside the first column, for the volatility model; null if there are none
 */
public record SeriesData(String id, List<Values> columns, List<Integer> gaps, @Nullable Bars bars)
    implements Serializable {
  /** Checks and copies the lists. */
  public SeriesData {
    columns = List.copyOf(columns);
    gaps = List.copyOf(gaps);
    if (columns.stream().mapToInt(Values::length).distinct().count() != 1) {
      throw new IllegalArgumentException("a series needs one or more columns of the same length");
    }
    for (int row : gaps) {
      Objects.checkIndex(row, columns.get(0).length());
    }
    if (bars != null && bars.length() != columns.get(0).length()) {
      throw new IllegalArgumentException("the bars must be as long as the columns");
    }
  }

  /** A series without bars. */
  public SeriesData(String id, List<Values> columns, List<Integer> gaps) {
    this(id, columns, gaps, null);
  }

  /** A series without gaps. */
  public SeriesData(String id, List<Values> columns) {
    this(id, columns, List.of());
  }

  /** Returns this series with other bars, or with none. */
  public SeriesData withBars(@Nullable Bars other) {
    return new SeriesData(id, columns, gaps, other);
  }

  /**
   * Returns this series with each change missing whose rows are more than {@code maxGap} apart, as
   * under {@code --max-gap}.
   *
   * @param times of each row, in any unit that {@code maxGap} shares
   */
  public SeriesData withMaxGap(long[] times, long maxGap) {
    if (times.length != length()) {
      throw new IllegalArgumentException(
          "there are " + length() + " rows, but " + times.length + " times");
    }
    return new SeriesData(
        id,
        columns,
        IntStream.range(1, times.length)
            .filter(row -> times[row] - times[row - 1] > maxGap)
            .boxed()
            .toList(),
        bars);
  }

  /** Returns a series with a copy of one column of numbers, oldest first. NaN is a missing one. */
  public static SeriesData of(String id, double... values) {
    return of(id, new Values.Numbers("value", values.clone()));
  }

  /** Returns the series of these columns. */
  public static SeriesData of(String id, Values... columns) {
    return new SeriesData(id, List.of(columns));
  }

  /** Returns the number of rows. */
  public int length() {
    return columns.get(0).length();
  }

  /** Returns the rows from {@code from} up to but excluding {@code to}. */
  public SeriesData slice(int from, int to) {
    Objects.checkFromToIndex(from, to, length());
    return new SeriesData(
        id,
        columns.stream().map(column -> column.slice(from, to)).toList(),
        gaps.stream().filter(row -> row > from && row < to).map(row -> row - from).toList(),
        bars == null ? null : bars.slice(from, to));
  }

  /**
   * Returns a column of numbers as it is modelled, with NaN where an observation is missing.
   *
   * @param firstRow the row of the first observation; 1 if the type is a change
   * @throws IllegalArgumentException for a value of 0 or below under a logarithm
   */
  public double[] transformed(int column, EncodingType type, int firstRow) {
    double[] values = ((Values.Numbers) columns.get(column)).values();
    double[] result = new double[Math.max(0, values.length - firstRow)];
    for (int t = 0; t < result.length; t++) {
      result[t] = type.transform(values[t], values[t + firstRow]);
    }
    for (int row : type.isChange() ? gaps : List.<Integer>of()) {
      if (row >= firstRow) {
        result[row - firstRow] = Double.NaN;
      }
    }
    return result;
  }
}
