package mom.job.internal.dataset;

import java.util.Arrays;

/** What a column's numbers look like, where that is something other than prices. */
public enum ValuePattern {
  ORDINARY,
  /** Every value is the same. */
  CONSTANT,
  /** A few small whole numbers. */
  CODES,
  /** Whole numbers that change too much from row to row to be prices. */
  COUNTS,
  /** Other positive numbers that do so, and have little autocorrelation. */
  LEVELS,
  /** Both signs, and little autocorrelation. */
  RETURNS,
  /** Near 1, and little autocorrelation. */
  RATIOS,
  /** The sign jumps while the size goes on smoothly, as where a minus marks a quote's midpoint. */
  FLAGGED_SIGNS,
  /** Prices that drop to 0, or to one number below it, and come back, as in a halt. */
  PLACEHOLDERS;

  private static final int GREATEST_CODE = 12;

  /** Fewer values than this say too little about codes and ratios. */
  private static final int LEAST_VALUES = 20;

  /** Prices rarely change by more than this share of their size, even from month to month. */
  private static final double ROUGH = 0.2;

  /** How many rows on each side of a change of sign tell whether the sizes are smooth. */
  private static final int NEARBY = 4;

  /** Judges a column. NaN is left out. */
  public static ValuePattern of(double[] values) {
    double[] known = new double[values.length];
    int count = 0;
    boolean whole = true;
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    double sum = 0;
    double squares = 0;
    double squaredChanges = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        known[count] = value;
        double change = value - known[Math.max(0, count++ - 1)];
        squaredChanges += change * change;
        sum += value - known[0];
        squares += (value - known[0]) * (value - known[0]);
        whole = whole && value == Math.rint(value);
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
    }
    known = count == known.length ? known : Arrays.copyOf(known, count);
    // This is a first autocorrelation below about a half.
    boolean memoryless = squaredChanges > squares - sum * sum / count;
    if (least == greatest) {
      return count > 1 ? CONSTANT : ORDINARY;
    } else if (count >= LEAST_VALUES && whole && least >= 0 && greatest <= GREATEST_CODE) {
      return CODES;
    } else if (least <= 0 && greatest > 0 && count >= LEAST_VALUES / 2) {
      double low = least;
      long lows = Arrays.stream(known).filter(value -> value <= 0).count();
      boolean outliers =
          Arrays.stream(known).allMatch(value -> value > 0 || value == low)
              && isSmoothAtBreaks(known, true);
      if (outliers && (least == 0 || lows > 1)) {
        return PLACEHOLDERS;
      } else if (least < 0 && isSmoothAtBreaks(known, false)) {
        return FLAGGED_SIGNS;
      } else if (outliers) {
        return ORDINARY;
      }
    }
    if (least < 0) {
      return memoryless && greatest > 0 ? RETURNS : ORDINARY;
    } else if (count < LEAST_VALUES) {
      return ORDINARY;
    } else if (whole) {
      return (memoryless && count > 2 * LEAST_VALUES) || roughness(known, 0, count, false) > ROUGH
          ? COUNTS
          : ORDINARY;
    } else if (memoryless
        && least < 1
        && greatest > 1
        && Math.abs(known[0] + sum / count - 1) < 0.05) {
      return RATIOS;
    }
    return memoryless && roughness(known, 0, count, false) > ROUGH ? LEVELS : ORDINARY;
  }

  /**
   * Whether the sizes move like prices around most of the places where the values cross 0. A spread
   * or a return that crosses 0 is small there, so that its changes are large beside its size.
   *
   * @param onlyPositive whether to pass over the values of 0 and below
   */
  private static boolean isSmoothAtBreaks(double[] values, boolean onlyPositive) {
    int lead = 0;
    for (int t = 1; t < values.length; t++) {
      if ((values[t] > 0) != (values[t - 1] > 0)) {
        double nearby =
            roughness(
                values, Math.max(0, t - NEARBY), Math.min(values.length, t + NEARBY), onlyPositive);
        double across = onlyPositive ? 0 : roughness(values, t - 1, t + 1, false);
        lead += nearby < ROUGH && across < Math.max(ROUGH / 4, 3 * nearby) ? 1 : -1;
      }
    }
    return lead > 0 && roughness(values, 0, values.length, onlyPositive) > 0;
  }

  /** The mean change of size between neighbours, as a share of their mean size. */
  private static double roughness(double[] values, int from, int to, boolean onlyPositive) {
    double sum = 0;
    int pairs = 0;
    for (int t = from + 1; t < to; t++) {
      if (!onlyPositive || (values[t] > 0 && values[t - 1] > 0)) {
        double sizes = Math.abs(values[t]) + Math.abs(values[t - 1]);
        sum += sizes == 0 ? 2 : 2 * Math.abs(Math.abs(values[t]) - Math.abs(values[t - 1])) / sizes;
        pairs++;
      }
    }
    return sum / pairs;
  }
}
