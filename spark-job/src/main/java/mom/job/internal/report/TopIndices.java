package mom.job.internal.report;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Picks the items of greatest weight, where the page has no room for all. */
final class TopIndices {
  private TopIndices() {}

  /** The positions of the greatest weights, in ascending order. Ties go to the earlier one. */
  static int[] of(double[] weights, int limit) {
    return IntStream.range(0, weights.length)
        .boxed()
        .sorted(Comparator.comparingDouble(position -> -weights[position]))
        .limit(limit)
        .mapToInt(Integer::intValue)
        .sorted()
        .toArray();
  }
}
