package mom.job.internal.dataset;

import java.util.Arrays;

/** What a column's numbers look like, where that is something other than prices. */
public enum ValuePattern {
  ORDINARY,
  /** Every value is the same. */
  CONSTANT,
  /** A few small whole numbers. */
  CODES,
  /** Both signs, and little autocorrelation. */
  RETURNS,
  /** Near 1, and little autocorrelation. */
  RATIOS,
  /** The sign jumps while the size goes on smoothly, as where a minus marks a quote's midpoint. */
  FLAGGED_SIGNS;

  private static final int GREATEST_CODE = 12;

  /** Fewer values than this say too little about codes and ratios. */
  private static final int LEAST_VALUES = 20;

  /** Judges a column in one pass. NaN is left out. */
  public static ValuePattern of(double[] values) {
    int count = 0;
    boolean whole = true;
    double first = Double.NaN;
    double previous = Double.NaN;
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    double sum = 0;
    double squares = 0;
    double squaredChanges = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        first = count == 0 ? value : first;
        squaredChanges += count++ == 0 ? 0 : (value - previous) * (value - previous);
        sum += value - first;
        squares += (value - first) * (value - first);
        whole = whole && value == Math.rint(value);
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
        previous = value;
      }
    }
    // This is a first autocorrelation below about a half.
    boolean memoryless = squaredChanges > squares - sum * sum / count;
    if (least == greatest) {
      return count > 1 ? CONSTANT : ORDINARY;
    } else if (least < 0 && greatest > 0) {
      return hasFlaggedSigns(values) ? FLAGGED_SIGNS : memoryless ? RETURNS : ORDINARY;
    } else if (count < LEAST_VALUES) {
      return ORDINARY;
    } else if (whole && least >= 0 && greatest <= GREATEST_CODE) {
      return CODES;
    }
    return memoryless && least < 1 && greatest > 1 && Math.abs(first + sum / count - 1) < 0.05
        ? RATIOS
        : ORDINARY;
  }

  private static boolean hasFlaggedSigns(double[] values) {
    double[] known = Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
    int flips = 0;
    double jumps = 0;
    double sizeChangesAtFlips = 0;
    double sizeChanges = 0;
    for (int t = 1; t < known.length; t++) {
      double sizeChange = Math.abs(Math.abs(known[t]) - Math.abs(known[t - 1]));
      sizeChanges += sizeChange;
      if (known[t] * known[t - 1] < 0) {
        flips++;
        jumps += Math.abs(known[t] - known[t - 1]);
        sizeChangesAtFlips += sizeChange;
      }
    }
    return known.length >= LEAST_VALUES / 2
        && sizeChanges > 0
        && jumps > 15 * Math.max(sizeChangesAtFlips, flips * sizeChanges / (known.length - 1));
  }
}
