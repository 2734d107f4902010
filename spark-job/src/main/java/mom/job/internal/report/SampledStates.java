package mom.job.internal.report;

import java.io.Serializable;
import mom.job.internal.dataset.TimeKind;

/**
 * A series' filtered state at evenly spaced times, in a few hundred bytes however long it is. The
 * times are multiples of a power of two of days, or of other units, so that the samples of series
 * with different spans fall on the same times.
 */
public final class SampledStates implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MAX_SAMPLES = 360;

  final TimeKind kind;
  final long first;
  final long last;
  private final long spacing;
  private final byte[] states;
  private int filled;
  private byte current = -1;

  SampledStates(TimeKind kind, long first, long last) {
    this.kind = kind;
    this.first = first;
    this.last = last;
    spacing = spacing(kind, first, last);
    states = new byte[index(last) + 1];
  }

  /** The time between samples of a span. */
  static long spacing(TimeKind kind, long first, long last) {
    long spacing = kind == TimeKind.DATE ? TimeKind.MICROS_PER_DAY : 1;
    while (((double) last - first) / spacing > MAX_SAMPLES) {
      spacing *= 2;
    }
    return spacing;
  }

  /** Adds the state from a time on. Times must not decrease, and the last must be the span's. */
  void add(long time, int state) {
    int index = index(time);
    // A sample is the state at its own time, so only a row at that very time can still change it.
    int settled = Math.floorMod(time, spacing) == 0 ? index : index + 1;
    while (filled < settled) {
      states[filled++] = current;
    }
    current = (byte) state;
    if (settled == index) {
      states[index] = current;
    }
  }

  /** The state at the last sample up to a time; -1 outside the series. */
  int at(long time) {
    return time < first || time > last ? -1 : states[index(time)];
  }

  private int index(long time) {
    return (int) (Math.floorDiv(time, spacing) - Math.floorDiv(first, spacing));
  }
}
