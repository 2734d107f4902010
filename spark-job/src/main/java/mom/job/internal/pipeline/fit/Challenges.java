package mom.job.internal.pipeline.fit;

import java.util.stream.IntStream;
import mom.encoding.EncodingType;
import mom.internal.math.Ascending;
import mom.job.internal.dataset.RowDigest;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesFingerprint;
import mom.model.RegimeModel;

/**
 * Says when fresh starts challenge a warm one. They are most of a night's training, and can wait if
 * a model has few local maxima and few new rows.
 */
final class Challenges {
  /** One new row in so many brings a challenge. */
  private static final int ROWS_BETWEEN = 20;

  /** New rows are few up to this share of the old ones. */
  private static final double FEW = 0.01;

  /** Under a prior of this weight, a model of symbols is close to a hidden Markov model. */
  private static final double HEAVY_PRIOR = 64;

  private Challenges() {}

  /** Levels, more states and weak priors all have maxima that only a challenger would find. */
  static boolean hasFewMaxima(RegimeModel model) {
    return model.states() <= 2
        && model.encoding().types().stream().allMatch(EncodingType::addsUp)
        && model.fit().filter(fit -> fit.prior() >= HEAVY_PRIOR).isPresent();
  }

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
