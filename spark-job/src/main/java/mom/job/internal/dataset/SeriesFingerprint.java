package mom.job.internal.dataset;

import java.io.Serializable;
import mom.internal.math.Ascending;

/**
 * Enough of a series' rows to tell later whether they have changed.
 *
 * @param digest of all rows
 * @param tailDigest of the last rows, for when a moving window has dropped the first ones
 */
public record SeriesFingerprint(
    int rows, long firstTime, long lastTime, long digest, long tailDigest) implements Serializable {
  private static final int TAIL_ROWS = 100;

  static SeriesFingerprint of(Series series) {
    int rows = series.length();
    return rows == 0
        ? new SeriesFingerprint(0, 0, 0, 0, 0)
        : new SeriesFingerprint(
            rows,
            series.times()[0],
            series.times()[rows - 1],
            RowDigest.of(series, 0, rows),
            RowDigest.of(series, Math.max(0, rows - TAIL_ROWS), rows));
  }

  /** Whether a later delivery of the series differs in the rows that were known then. */
  public boolean isRevisedIn(Series later) {
    int known = Ascending.countUpTo(later.times(), lastTime);
    if (later.times()[0] == firstTime) {
      return RowDigest.of(later, 0, known) != digest;
    }
    int tail = Math.min(rows, TAIL_ROWS);
    return known >= tail && RowDigest.of(later, known - tail, known) != tailDigest;
  }
}
