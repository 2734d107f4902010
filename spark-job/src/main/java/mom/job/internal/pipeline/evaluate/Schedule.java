package mom.job.internal.pipeline.evaluate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * When models are fitted, in steps of a model's calendar: the times at which any of its series has
 * an observation.
 *
 * @param window how many steps each fit sees; null for all the past
 */
public record Schedule(int train, int refitEvery, @Nullable Integer window)
    implements Serializable {

  /**
   * One fit and the stretch that it predicts. All bounds are times, and inclusive.
   *
   * @param from the first observation that the fit sees
   * @param trainedTo the last one
   * @param scoredTo the last one that it predicts
   */
  record Period(long from, long trainedTo, long scoredTo) implements Serializable {}

  List<Period> periods(long[] calendar) {
    List<Period> periods = new ArrayList<>();
    for (long known = train; known < calendar.length; known += refitEvery) {
      periods.add(
          new Period(
              calendar[window == null ? 0 : (int) Math.max(0, known - window)],
              calendar[(int) known - 1],
              calendar[(int) Math.min(calendar.length, known + refitEvery) - 1]));
    }
    return periods;
  }
}
