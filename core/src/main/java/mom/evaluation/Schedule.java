package mom.evaluation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import mom.internal.math.Ascending;
import org.jspecify.annotations.Nullable;

/**
 * When models are fitted, in steps of a calendar: the times at which any of a model's series has an
 * observation.
 *
 * @param train the steps before the first fit
 * @param refitEvery the steps between fits. Null means 250, or a quarter of the past once that has
 *     10,000 steps and there is no window
 * @param window how many steps each fit sees; null for all the past
 */
public record Schedule(int train, @Nullable Integer refitEvery, @Nullable Integer window)
    implements Serializable {
  private static final int USUAL_INTERVAL = 250;
  private static final int LONG_PAST = 10_000;

  /** Checks that every count is positive. */
  public Schedule {
    if (train < 1 || (refitEvery != null && refitEvery < 1) || (window != null && window < 1)) {
      throw new IllegalArgumentException("a schedule's numbers of steps must be at least 1");
    }
  }

  /** Returns the periods of a calendar, whose times ascend. */
  public List<Period> periods(long[] calendar) {
    List<Period> periods = new ArrayList<>();
    for (int known = train; known < calendar.length; ) {
      int end = known + Math.min(calendar.length - known, stepsAfter(known));
      periods.add(
          new Period(
              calendar[window == null ? 0 : Math.max(0, known - window)],
              calendar[known - 1],
              calendar[end - 1]));
      known = end;
    }
    return periods;
  }

  /** The default interval grows with a long past, or the total work would be quadratic. */
  private int stepsAfter(int known) {
    if (refitEvery != null) {
      return refitEvery;
    }
    return window == null && known >= LONG_PAST ? known / 4 : USUAL_INTERVAL;
  }

  /**
   * One fit and the observations that it predicts. All bounds are times, and inclusive.
   *
   * @param from the first observation that the fit sees
   * @param trainedTo the last one that it sees
   * @param scoredTo the last one that it predicts
   */
  public record Period(long from, long trainedTo, long scoredTo) implements Serializable {
    /**
     * Returns the first row that the fit needs, where an observation needs {@code firstRow} rows
     * before its own.
     */
    public int start(long[] times, int firstRow) {
      return Math.min(
          trainingEnd(times), Math.max(0, Ascending.countUpTo(times, from - 1) - firstRow));
    }

    /** Returns the row after the last one that the fit sees. */
    public int trainingEnd(long[] times) {
      return Ascending.countUpTo(times, trainedTo);
    }

    /** Returns the row after the last one that the fit predicts. */
    public int end(long[] times) {
      return Ascending.countUpTo(times, scoredTo);
    }
  }
}
