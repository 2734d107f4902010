package mom.internal.math;

/** Look-ups in arrays that never decrease. */
public final class Ascending {
  private Ascending() {}

  /** Counts the entries at or below a value. */
  public static int countUpTo(long[] entries, long value) {
    int low = 0;
    int high = entries.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (entries[middle] <= value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * Counts the finite entries at or below a value that is not NaN. It does not branch on the value,
   * since a processor cannot predict where returns or random draws fall.
   */
  public static int countUpTo(double[] entries, double value) {
    int count = 0;
    for (int open = entries.length; open > 0; open >>>= 1) {
      int half = (open + 1) >>> 1;
      // Adding 0 turns -0 into 0, so that the sign bit means "below".
      long below = Double.doubleToRawLongBits(value - entries[count + half - 1] + 0.0) >> 63;
      count += half & ~(int) below;
    }
    return count;
  }
}
