package mom.internal.math;

/** Look-ups in the times of a series' rows, which never decrease. */
public final class Times {
  private Times() {}

  /** Counts the rows at or before a time. */
  public static int rowsUpTo(long[] times, long time) {
    int low = 0;
    int high = times.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (times[middle] <= time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
