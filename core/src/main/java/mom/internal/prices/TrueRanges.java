package mom.internal.prices;

import mom.encoding.Bars;
import mom.encoding.EncodingType;
import mom.encoding.SeriesData;
import mom.encoding.Values;

/** The true range of a row: the span of its high, its low, its close and the close before. */
public final class TrueRanges {
  private TrueRanges() {}

  /**
   * Returns the true range beside each change of the first column, in the unit of the change. It is
   * NaN where the change, the high or the low is missing, or the high is below the low.
   */
  public static double[] of(SeriesData series, EncodingType type, int firstRow) {
    double[] closes = ((Values.Numbers) series.columns().get(0)).values();
    double[] ranges = series.transformed(0, type, firstRow);
    Bars bars = type.isChange() ? series.bars() : null;
    for (int t = 0; t < ranges.length; t++) {
      int row = t + firstRow;
      double high = bars == null ? Double.NaN : bars.high()[row];
      double low = bars == null ? Double.NaN : bars.low()[row];
      boolean sound =
          Double.isFinite(high - low) && high >= low && (low > 0 || !type.isLogarithmic());
      ranges[t] =
          sound && !Double.isNaN(ranges[t])
              ? type.transform(
                  Math.min(low, Math.min(closes[row - 1], closes[row])),
                  Math.max(high, Math.max(closes[row - 1], closes[row])))
              : Double.NaN;
    }
    return ranges;
  }
}
