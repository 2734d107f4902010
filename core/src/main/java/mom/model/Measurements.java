package mom.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import mom.encoding.ContinuousEncoding;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;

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

  private Measurements(double[][] columns, double[] scales, int order) {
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
    return new Measurements(columns, scales, order);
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
        Arrays.stream(columns)
            .map(column -> Arrays.copyOfRange(column, from, to))
            .toArray(double[][]::new),
        scales,
        order);
  }
}
