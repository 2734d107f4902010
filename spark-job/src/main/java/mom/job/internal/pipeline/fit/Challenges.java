package mom.job.internal.pipeline.fit;

import java.util.stream.IntStream;
import mom.internal.math.Ascending;
import mom.job.internal.dataset.RowDigest;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesFingerprint;

/**
 * Says when fresh starts challenge a warm one. They are most of a night's training, and a few new
 * rows hardly change which maximum is the highest.
 */
final class Challenges {
  /** One new row in so many brings a challenge. */
  private static final int ROWS_BETWEEN = 20;

  /** New rows are few up to this share of the old ones. */
  private static final double FEW = 0.01;

  private Challenges() {}

  /** Whether a model of one series, whose options have not changed, can do without one tonight. */
  static boolean canWait(SeriesFingerprint then, Series now) {
    int known = Ascending.countUpTo(now.times(), then.lastTime());
    int added = now.length() - known;
    return added > 0
        && added + Math.abs(then.rows() - known) <= FEW * then.rows()
        && !then.isRevisedIn(now)
        // A row's checksum decides, so that a market's challenges spread evenly over the nights.
        && IntStream.range(known, now.length())
            .noneMatch(row -> Math.floorMod(RowDigest.of(now, row, row + 1), ROWS_BETWEEN) == 0);
  }
}
