package mom.internal.discrete.kernel;

import java.util.Arrays;
import java.util.List;
import mom.internal.discrete.pairs.Segment;

/**
 * A segment cut into blocks, after each of which the weights are rescaled. A block is either a
 * limited run of known pairs, or the layers of one gap or opening.
 */
final class StepBlocks {
  private int[] starts = new int[64];
  private int count;

  /** The steps that were cut last, so that a lone short series is not cut at every E-step. */
  private int[] steps = {};

  private int longest;

  private int layers;
  private long gapRows;
  private long largestGapRows;

  void cut(Segment segment, int longest) {
    if (segment.steps() == steps && longest == this.longest) {
      return;
    }
    this.longest = longest;
    steps = segment.steps();
    count = 0;
    layers = 0;
    gapRows = 0;
    largestGapRows = 0;
    int t = 0;
    while (t < steps.length) {
      if (count + 2 > starts.length) {
        starts = Arrays.copyOf(starts, 2 * starts.length);
      }
      starts[count++] = t;
      if (steps[t] < 0) {
        long rows = 0;
        do {
          rows += segment.opensAt(t) ? 0 : 2L * segment.layer(t).sources();
          layers++;
          t++;
        } while (t < steps.length && segment.layer(t - 1).targets() > 1);
        rows += segment.layer(t - 1).targets();
        gapRows += rows;
        largestGapRows = Math.max(largestGapRows, rows);
      } else {
        int end = Math.min(steps.length, t + longest);
        while (t < end && steps[t] >= 0) {
          t++;
        }
      }
    }
    starts[count] = steps.length;
  }

  /** Returns how many steps are layers. */
  int layers() {
    return layers;
  }

  /** Returns the rows of weights that {@link GapRecursion} writes for the whole segment. */
  long gapRows() {
    return gapRows;
  }

  /** Returns the most rows that it writes for one block. */
  long largestGapRows() {
    return largestGapRows;
  }

  static long largestGapRows(List<List<Segment>> sequences) {
    StepBlocks blocks = new StepBlocks();
    long largest = 0;
    for (List<Segment> sequence : sequences) {
      for (Segment segment : sequence) {
        blocks.cut(segment, Kernel.BLOCK);
        largest = Math.max(largest, blocks.largestGapRows);
      }
    }
    return largest;
  }

  int count() {
    return count;
  }

  /** Returns a block's first step; that of block {@link #count} ends the last one. */
  int start(int block) {
    return starts[block];
  }
}
