package mom.job.internal.pipeline.results;

import java.io.Serializable;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.report.Flag;
import mom.job.internal.store.SeriesRecord;
import org.jspecify.annotations.Nullable;

/**
 * How a series differs from the previous run.
 *
 * @param previousState -1 unless the state numbers mean what they did
 * @param stale whether it has no new row
 * @param vanished whether this is the first run that does not have it
 * @param carried its last good result, if it has none in this run
 */
public record Change(
    @Nullable Flag flag,
    int previousState,
    boolean revised,
    boolean stale,
    boolean vanished,
    @Nullable SeriesRecord carried)
    implements Serializable {
  static final Change NONE = new Change(null, -1, false, false, false, null);

  /** A model has really changed when fewer rows than this keep their state. */
  private static final double LEAST_AGREEMENT = 0.9;

  /** A series that has left the input is forgotten after so many runs. */
  private static final int MOST_MISSED_RUNS = 30;

  /** Compares a series that has results with its record, and warns it. */
  static Change of(@Nullable SeriesRecord then, SeriesStatus status, Decoded now) {
    if (then == null) {
      return new Change(Flag.NEW, -1, false, false, false, null);
    }
    then.otherColumns(status.profile()).ifPresent(status::warn);
    boolean revised = then.fingerprint().isRevisedIn(now.encoded().series());
    if (revised) {
      status.warn("its history was revised since the previous run");
    }
    Double agreement = now.described().get().agreement();
    boolean changed = agreement == null || agreement < LEAST_AGREEMENT;
    if (changed) {
      status.warn(
          agreement == null
              ? "its model has changed, and its states cannot be matched with the previous ones"
              : "its model has changed: only "
                  + (int) (100 * agreement)
                  + "% of its rows keep their state");
    }
    return new Change(
        changed ? Flag.MODEL_CHANGED : null,
        agreement == null ? -1 : then.state(),
        revised,
        status.profile().lastTime() <= then.fingerprint().lastTime(),
        false,
        null);
  }

  /**
   * Carries over the record of a series that has failed or left the input.
   *
   * @param status null if it has left the input
   * @param refitted whether this run has a new model in place of the record's
   */
  static Change withoutResult(
      SeriesRecord then, @Nullable SeriesStatus status, boolean refitted, boolean hasModel) {
    if (status == null) {
      boolean kept = hasModel && then.missedRuns() < MOST_MISSED_RUNS;
      return new Change(
          null,
          -1,
          false,
          false,
          then.missedRuns() == 0,
          kept ? then.carried(then.missedRuns() + 1, !refitted) : null);
    } else if (!hasModel) {
      return NONE;
    }
    status.carryOver(then.model());
    return new Change(Flag.CARRIED_OVER, -1, false, false, false, then.carried(0, !refitted));
  }
}
