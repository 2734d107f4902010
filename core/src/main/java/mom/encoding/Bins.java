package mom.encoding;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import mom.internal.math.Ascending;
import mom.internal.math.QuantileSketch;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the number line at inner edges. Bins count from 0, a value on an edge goes up, and the outer
 * bins are open. The bins may know how the training values lay within each of them, which takes no
 * part in equality. Immutable.
 */
public final class Bins implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] edges;
  private final double minimum;
  private final double maximum;

  /** By bin, for those that held a value. */
  private final Map<Integer, Quantiles> quantiles;

  private Bins(double[] edges, double minimum, double maximum) {
    this(edges, minimum, maximum, Map.of());
  }

  private Bins(double[] edges, double minimum, double maximum, Map<Integer, Quantiles> quantiles) {
    for (int i = 0; i < edges.length; i++) {
      if (!Double.isFinite(edges[i]) || (i > 0 && edges[i] < edges[i - 1])) {
        throw new IllegalArgumentException(
            "edges must be finite and ascending, but edge " + (i + 1) + " is " + edges[i]);
      }
    }
    if (!(minimum <= maximum)) {
      throw new IllegalArgumentException("the range " + minimum + " to " + maximum + " is empty");
    }
    this.edges = edges;
    this.minimum = minimum;
    this.maximum = maximum;
    this.quantiles = quantiles;
  }

  /** Returns bins with these ascending inner edges, and no known training range. */
  public static Bins of(double... edges) {
    return new Bins(edges.clone(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Returns bins of equal width between two bounds, which become the training range. */
  public static Bins equalWidth(double minimum, double maximum, int bins) {
    double[] edges = new double[checked(bins) - 1];
    double width = (maximum - minimum) / bins;
    for (int i = 1; i < bins; i++) {
      edges[i - 1] =
          Double.isFinite(width)
              ? minimum + i * width
              : minimum / bins * (bins - i) + maximum / bins * i;
    }
    return new Bins(edges, minimum, maximum);
  }

  /**
   * Returns bins that hold equal shares of the values, interpolating linearly between them as numpy
   * does. NaN values are left out. Ties can give equal edges: see {@link #merged}.
   */
  public static Bins quantiles(double[] values, int bins) {
    double[] sorted = QuantileSketch.exact(values).values();
    return quantiles(sorted.length, rank -> sorted[(int) rank], bins);
  }

  /** As {@link #quantiles(double[], int)}, for values that are reached by their rank from 0. */
  public static Bins quantiles(long count, LongToDoubleFunction valueOfRank, int bins) {
    if (count == 0) {
      throw new IllegalArgumentException("there are no values to learn bins from");
    }
    double[] edges = new double[checked(bins) - 1];
    for (int i = 1; i < bins; i++) {
      long scaled = (count - 1) * i;
      double fraction = (double) (scaled % bins) / bins;
      double low = valueOfRank.applyAsDouble(scaled / bins);
      double high = fraction == 0 ? low : valueOfRank.applyAsDouble(scaled / bins + 1);
      double gap = high - low;
      edges[i - 1] =
          Double.isFinite(gap) ? low + gap * fraction : low * (1 - fraction) + high * fraction;
    }
    return new Bins(edges, valueOfRank.applyAsDouble(0), valueOfRank.applyAsDouble(count - 1));
  }

  private static int checked(int bins) {
    if (bins < 1) {
      throw new IllegalArgumentException("there must be at least one bin, not " + bins);
    }
    return bins;
  }

  /** Returns these bins with each run of equal edges made one edge. */
  public Bins merged() {
    return new Bins(
        Arrays.stream(edges).map(edge -> edge + 0.0).distinct().toArray(), minimum, maximum);
  }

  /** Returns these bins with the range of the values that a model was trained on. */
  public Bins withRange(double minimum, double maximum) {
    return new Bins(edges, minimum, maximum, quantiles);
  }

  /**
   * Returns these bins with the upper half of each run of equal edges raised very slightly. A value
   * that is frequent enough to be several quantiles, such as a change of 0, then shares its bin
   * with no greater one.
   */
  public Bins separatingTies() {
    double step = Math.pow(10, Math.floor(Math.log10(maximum - minimum)) - 9);
    double[] separate = edges.clone();
    for (int from = 0, to = 0; from < edges.length; from = to) {
      while (to < edges.length && edges[to] == edges[from]) {
        to++;
      }
      double raised = Math.max(edges[from] + step, Math.nextUp(edges[from]));
      if (Double.isFinite(raised) && raised <= (to < edges.length ? edges[to] : maximum)) {
        Arrays.fill(separate, (from + to + 1) / 2, to, raised);
      }
    }
    return new Bins(separate, minimum, maximum);
  }

  /** Returns these bins with the quantiles of the values that fall into each. NaN is left out. */
  public Bins withQuantilesOf(double[] values) {
    QuantileSketch all = QuantileSketch.exact(values);
    return withQuantilesOf(all.values(), all.weights());
  }

  /** As {@link #withQuantilesOf(double[])}, for ascending values with positive weights. */
  public Bins withQuantilesOf(double[] ascending, double[] weights) {
    QuantileSketch groups = new QuantileSketch(ascending, weights).compressed(edges);
    double[] means = groups.values();
    Map<Integer, Quantiles> byBin = new HashMap<>();
    for (int from = 0, to = 0; from < means.length; from = to) {
      int bin = binOf(means[from]);
      double total = 0;
      for (; to < means.length && binOf(means[to]) == bin; to++) {
        total += groups.weights()[to];
      }
      double[] levels = new double[to - from];
      double below = 0;
      for (int i = 0; i < levels.length; i++) {
        levels[i] = (below + groups.weights()[from + i] / 2) / total;
        below += groups.weights()[from + i];
      }
      byBin.put(bin, new Quantiles(levels, Arrays.copyOfRange(means, from, to)));
    }
    return withQuantiles(byBin);
  }

  /**
   * Returns these bins with given quantiles, by bin.
   *
   * @throws IllegalArgumentException if a quantile lies outside its bin
   */
  public Bins withQuantiles(Map<Integer, Quantiles> byBin) {
    byBin.forEach(
        (bin, own) -> {
          if (binOf(own.at(0)) != bin || binOf(own.at(1)) != bin) {
            throw new IllegalArgumentException("the quantiles of bin " + bin + " lie outside it");
          }
        });
    return new Bins(edges, minimum, maximum, Map.copyOf(byBin));
  }

  /** Returns how the training values lay within a bin, if it held any and that was recorded. */
  public Optional<Quantiles> quantilesOf(int bin) {
    return Optional.ofNullable(quantiles.get(bin));
  }

  /** Returns the number of bins, one more than the edges. */
  public int size() {
    return edges.length + 1;
  }

  /** Returns a copy of the inner edges. */
  public double[] edges() {
    return edges.clone();
  }

  /** Returns the bin of a value, or -1 for NaN. */
  public int binOf(double value) {
    return Double.isNaN(value) ? -1 : Ascending.countUpTo(edges, value);
  }

  /** Returns a bin's inclusive lower bound; minus infinity for the first. */
  public double lower(int bin) {
    return bin == 0 ? Double.NEGATIVE_INFINITY : edges[bin - 1];
  }

  /** Returns a bin's exclusive upper bound; infinity for the last. */
  public double upper(int bin) {
    return bin == edges.length ? Double.POSITIVE_INFINITY : edges[bin];
  }

  /** Returns the least value seen in training; minus infinity if it is not known. */
  public double minimum() {
    return minimum;
  }

  /** Returns the greatest value seen in training; infinity if it is not known. */
  public double maximum() {
    return maximum;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bins bins
        && Arrays.equals(edges, bins.edges)
        && minimum == bins.minimum
        && maximum == bins.maximum;
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(edges);
  }

  @Override
  public String toString() {
    return Arrays.toString(edges);
  }
}
