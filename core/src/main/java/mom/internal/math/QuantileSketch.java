package mom.internal.math;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Numbers summarised by the means of groups of neighbours, as in a t-digest. The groups are single
 * values at both ends and grow toward the middle, so the tails and the mean are kept.
 *
 * @param values ascending
 * @param weights how many numbers each value stands for
 */
public record QuantileSketch(double[] values, double[] weights) implements Serializable {
  /** A group weighs at most this share of what lies between it and the nearer end. */
  private static final double SHARE_OF_TAIL = 0.4;

  /** It also weighs at most this share of everything. */
  private static final double SHARE_OF_ALL = 0.04;

  /** Returns every number but NaN, each in a group of its own. */
  public static QuantileSketch exact(double[] numbers) {
    double[] sorted = numbers.clone();
    Arrays.sort(sorted);
    int count = sorted.length;
    while (count > 0 && Double.isNaN(sorted[count - 1])) {
      count--;
    }
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return new QuantileSketch(count == sorted.length ? sorted : Arrays.copyOf(sorted, count), ones);
  }

  /** Returns all the groups of one or more sketches. */
  public static QuantileSketch union(List<QuantileSketch> all) {
    if (all.size() == 1) {
      return all.get(0);
    }
    QuantileSketch a = union(all.subList(0, all.size() / 2));
    QuantileSketch b = union(all.subList(all.size() / 2, all.size()));
    double[] values = new double[a.values.length + b.values.length];
    double[] weights = new double[values.length];
    for (int i = 0, j = 0; i + j < values.length; ) {
      boolean fromA = j == b.values.length || (i < a.values.length && a.values[i] <= b.values[j]);
      values[i + j] = fromA ? a.values[i] : b.values[j];
      weights[i + j] = fromA ? a.weights[i] : b.weights[j];
      i += fromA ? 1 : 0;
      j += fromA ? 0 : 1;
    }
    return new QuantileSketch(values, weights);
  }

  /** Joins neighbouring groups, but never two that lie on different sides of an ascending edge. */
  public QuantileSketch compressed(double[] edges) {
    double total = Arrays.stream(weights).sum();
    DoubleStream.Builder means = DoubleStream.builder();
    DoubleStream.Builder sizes = DoubleStream.builder();
    double below = 0;
    for (int from = 0, to = 0, edge = 0; from < values.length; from = to) {
      while (edge < edges.length && edges[edge] <= values[from]) {
        edge++;
      }
      double end = edge < edges.length ? edges[edge] : Double.POSITIVE_INFINITY;
      double size = weights[from];
      double mean = values[from];
      for (to = from + 1; to < values.length && values[to] < end; to++) {
        double joined = size + weights[to];
        if (joined > SHARE_OF_TAIL * Math.min(below, total - below - joined)
            || joined > SHARE_OF_ALL * total) {
          break;
        }
        mean += (values[to] / joined - mean / joined) * weights[to];
        size = joined;
      }
      means.add(Math.min(mean, values[to - 1]));
      sizes.add(size);
      below += size;
    }
    return new QuantileSketch(means.build().toArray(), sizes.build().toArray());
  }
}
