package mom.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import mom.encoding.Bars;
import mom.encoding.ContinuousEncoding;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.internal.prices.TrueRanges;

/**
 * The observations of a {@link ContinuousModel}: transformed values, and the covariates beside
 * them. Immutable.
 */
public final class Measurements implements Observations {
  private static final long serialVersionUID = 1;

  /** By column and position. */
  private final double[][] columns;

  private final double[] scales;
  private final int order;

  /** By position; empty if the series has no bars. */
  private final double[] ranges;

  private final double[] volumes;
  private final KnownStates known;

  private Measurements(
      double[][] columns,
      double[] scales,
      int order,
      double[] ranges,
      double[] volumes,
      KnownStates known) {
    this.ranges = ranges;
    this.volumes = volumes;
    this.known = known;
    this.columns = columns;
    this.scales = scales;
    this.order = order;
  }

  /**
   * Encodes a series for an autoregression of some order.
   *
   * @throws IllegalArgumentException if the columns do not suit, or a value has no logarithm
   */
  public static Measurements of(ContinuousEncoding encoding, int order, SeriesData series) {
    encoding.check(series);
    double[] scales =
        IntStream.range(0, encoding.valueColumns())
            .mapToDouble(column -> encoding.scaleOf(series.id(), column))
            .toArray();
    List<EncodingType> types = encoding.types();
    double[][] columns = new double[types.size()][];
    for (int column = 0; column < columns.length; column++) {
      columns[column] = series.transformed(column, types.get(column), encoding.firstRow());
      for (int t = 0; t < columns[column].length; t++) {
        if (Double.isInfinite(columns[column][t])) {
          throw new IllegalArgumentException(
              "series \"" + series.id() + "\" has an infinite value; use NaN for a missing one");
        }
        columns[column][t] /= column < scales.length ? scales[column] : 1;
      }
    }
    Bars bars = series.bars();
    return new Measurements(
        columns,
        scales,
        order,
        bars == null
            ? new double[0]
            : Arrays.stream(TrueRanges.of(series, types.get(0), encoding.firstRow()))
                .map(range -> range / scales[0])
                .toArray(),
        bars == null
            ? new double[0]
            : slice(bars.volume(), Math.min(bars.length(), encoding.firstRow()), bars.length()),
        KnownStates.NONE);
  }

  /**
   * Returns the change from the lowest to the highest of a bar and the close before it, in the unit
   * of the first value; NaN if there is none.
   */
  public double range(int position) {
    return ranges.length == 0 ? Double.NaN : ranges[position];
  }

  /** Returns a bar's volume; NaN if there is none. */
  public double volume(int position) {
    return volumes.length == 0 ? Double.NaN : volumes[position];
  }

  @Override
  public int knownState(int position) {
    return known.at(position);
  }

  @Override
  public Measurements withKnownStates(int[] states) {
    return new Measurements(
        columns, scales, order, ranges, volumes, KnownStates.of(states, length()));
  }

  @Override
  public int length() {
    return columns[0].length;
  }

  /** Returns a value, divided by its {@link #scale}, or a covariate. It is NaN if it is missing. */
  public double get(int column, int position) {
    return columns[column][position];
  }

  /** Returns what a value column was divided by. */
  public double scale(int column) {
    return scales[column];
  }

  /** Returns what the {@link #scale}s add to the log density of one observation. */
  public double logJacobian() {
    double sum = 0;
    for (double scale : scales) {
      sum -= scale == 1 ? 0 : Math.log(scale);
    }
    return sum;
  }

  /** Whether a value or a covariate is missing at a position, or one of the lags that it needs. */
  @Override
  public boolean isMissing(int position) {
    return isMissing(position, order);
  }

  /** As {@link #isMissing(int)}, for an autoregression of another order. */
  public boolean isMissing(int position, int lags) {
    for (int column = 0; column < columns.length; column++) {
      for (int t = column < scales.length ? Math.max(0, position - lags) : position;
          t <= position;
          t++) {
        if (Double.isNaN(columns[column][t])) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public Measurements slice(int from, int to) {
    Objects.checkFromToIndex(from, to, length());
    return new Measurements(
        Arrays.stream(columns).map(column -> slice(column, from, to)).toArray(double[][]::new),
        scales,
        order,
        slice(ranges, from, to),
        slice(volumes, from, to),
        known.slice(from, to));
  }

  private static double[] slice(double[] column, int from, int to) {
    return column.length == 0 ? column : Arrays.copyOfRange(column, from, to);
  }
}
