package mom.evaluation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import mom.internal.math.Hashes;

/**
 * Counts rows in random groups of times. Assets move together, so the rows of several series are
 * not independent, but the groups are. Not thread-safe.
 */
final class TimeGroups implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int BITS = 5;

  static final int COUNT = 1 << BITS;

  private final long[] sizes = new long[COUNT];
  private boolean severalSeries;

  /** Counts a row, and returns its group. */
  int add(long time) {
    int group = (int) (Hashes.mix(Hashes.mix(0, time), 0) >>> (Long.SIZE - BITS));
    sizes[group]++;
    return group;
  }

  /** Adds the rows of other series. */
  void add(TimeGroups other) {
    severalSeries |= other.severalSeries || (rows() > 0 && other.rows() > 0);
    Arrays.setAll(sizes, group -> sizes[group] + other.sizes[group]);
  }

  long rows() {
    return Arrays.stream(sizes).sum();
  }

  /**
   * Returns the variance of a mean over all rows: the larger of the one for independent rows and,
   * across series, the one between the groups.
   *
   * @param sums by group
   */
  double varianceOfMean(double mean, double independent, IntToDoubleFunction sums) {
    long groups = Arrays.stream(sizes).filter(size -> size > 0).count();
    if (!severalSeries || groups < 2) {
      return independent;
    }
    double squares = 0;
    for (int group = 0; group < COUNT; group++) {
      double gap = sums.applyAsDouble(group) - mean * sizes[group];
      squares += gap * gap;
    }
    double rows = (double) rows();
    return Math.max(independent, squares * groups / (groups - 1) / (rows * rows));
  }
}
