package mom.internal.discrete.kernel;

import java.util.Arrays;
import mom.internal.discrete.pairs.Segment;

/**
 * A stretch cut into blocks: a limited run of known steps, or layers until the context is certain
 * again.
 */
final class Blocks {
  private int[] starts = new int[64];
  private int count;

  /** The steps that were cut last. One short series comes again at every E-step. */
  private int[] steps = {};

  private int longest;

  void cut(Segment segment, int longest) {
    if (segment.steps() == steps && longest == this.longest) {
      return;
    }
    this.longest = longest;
    steps = segment.steps();
    count = 0;
    int t = 0;
    while (t < steps.length) {
      if (count + 2 > starts.length) {
        starts = Arrays.copyOf(starts, 2 * starts.length);
      }
      starts[count++] = t;
      if (steps[t] < 0) {
        do {
          t++;
        } while (t < steps.length && segment.layer(t - 1).targets() > 1);
      } else {
        int end = Math.min(steps.length, t + longest);
        while (t < end && steps[t] >= 0) {
          t++;
        }
      }
    }
    starts[count] = steps.length;
  }

  int count() {
    return count;
  }

  /** Returns a block's first step; that of block {@link #count} ends the last one. */
  int start(int block) {
    return starts[block];
  }
}
