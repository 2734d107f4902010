package mom.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import mom.internal.discrete.inference.Belief;
import mom.internal.discrete.inference.EmissionTable;
import mom.internal.math.Ascending;
import mom.internal.math.LongIndex;
import mom.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * Simulates the sum of the first column's changes under a binned model, from where a filter stands.
 *
 * <p>It is a Latin hypercube sample: in each step the paths share out evenly spaced levels at
 * random, so that a few thousand paths hold the tails in the right proportion. The levels are dealt
 * in ascending order, and so most draws find their piece of the quantile function at hand.
 */
final class BinnedPaths {
  private static final int MOST_PATHS = 4096;
  private static final int LEAST_PATHS = 512;

  /** Bounds the work and the memory of a long horizon or a large alphabet. */
  private static final int MOST_DRAWS = 1 << 22;

  /**
   * Rows are forgotten once they hold this many numbers, which bounds a large alphabet's memory.
   */
  private static final int MOST_CACHED = 1 << 22;

  /** What follows one history in one state, and the straight piece of it that was used last. */
  private final class Row {
    private final long node;
    private final double[] cumulative = new double[withinSymbol.length];
    private int step = -1;
    private int symbol;
    private int knot;
    private double from;
    private double to;
    private double low;
    private double slope;
    private int nextHistory;

    Row(long node, int state) {
      this.node = node;
      table.properRow(node, state, cumulative);
      accumulate(cumulative);
    }

    /** Returns the change at a level, which may not fall within a step. */
    double draw(int now, double level) {
      if (step != now || level >= to) {
        seek(now, level);
      }
      return low + (level - from) * slope;
    }

    private void seek(int now, double level) {
      if (step != now || level >= cumulative[symbol]) {
        step = now;
        symbol = Ascending.countUpTo(cumulative, level);
        knot = 0;
        nextHistory = histories.add(table.next(node, symbol));
      }
      double below = symbol == 0 ? 0 : cumulative[symbol - 1];
      double width = cumulative[symbol] - below;
      double[] levels = withinSymbol[symbol].levels();
      double[] values = withinSymbol[symbol].values();
      double within = (level - below) / width;
      while (knot < levels.length && levels[knot] <= within) {
        knot++;
      }
      from = knot == 0 ? below : below + width * levels[knot - 1];
      to = knot == levels.length ? cumulative[symbol] : below + width * levels[knot];
      low = values[Math.max(0, knot - 1)];
      slope = to > from ? (values[Math.min(knot, values.length - 1)] - low) / (to - from) : 0;
    }
  }

  /** A bin's {@link Quantiles} as arrays. */
  private record Knots(double[] levels, double[] values) {}

  private final Model model;
  private final BinDistributions bins;
  private final EmissionTable table;
  private final double[][] p;
  private final Knots[] withinSymbol;

  /** Numbers the histories that paths have reached. */
  private final LongIndex histories = new LongIndex();

  /** By the history's number, then by state. */
  private @Nullable Row[] rows = {};

  private long cached;

  BinnedPaths(Model model, BinDistributions bins) {
    this.model = model;
    this.bins = bins;
    table = EmissionTable.of(model);
    p = model.transitions();
    Arrays.stream(p).forEach(BinnedPaths::accumulate);
    Knots[] byBin = new Knots[model.encoding().columns().get(0).size()];
    Arrays.setAll(byBin, bin -> new Knots(bins.of(bin).levels(), bins.of(bin).values()));
    withinSymbol = new Knots[model.alphabet().size()];
    Arrays.setAll(withinSymbol, symbol -> byBin[model.encoding().part(symbol, 0)]);
  }

  /** Returns the distribution of the sum after each step from the second on. */
  List<Predictive> sums(Belief now, int horizon, long seed) {
    int paths =
        Math.max(
            LEAST_PATHS, Math.min(MOST_PATHS, MOST_DRAWS / Math.max(horizon, withinSymbol.length)));
    double[] start = accumulate(Arrays.stream(now.logs()).map(Math::exp).toArray());
    int[] history = new int[paths];
    int[] state = new int[paths];
    for (int i = 0; i < paths; i++) {
      int cell = Ascending.countUpTo(start, (i + 0.5) / paths);
      history[i] = histories.add(now.nodes()[cell / p.length]);
      state[i] = cell % p.length;
    }
    SplittableRandom random = new SplittableRandom(seed);
    BinnedMoments moments = new BinnedMoments(model, bins, now);
    List<Predictive> steps = new ArrayList<>();
    double[] sums = new double[paths];
    for (int step = 0; step < horizon; step++) {
      advance(step, history, state, sums, random);
      boolean exact = moments.advance();
      if (step > 0) {
        steps.add(
            new ScaledPredictive(
                exact
                    ? new SampledDistribution(sums, moments.mean(), moments.volatility())
                    : SampledDistribution.of(sums),
                1));
      }
    }
    return steps;
  }

  /** Shuffles the paths, and takes each one step further at the level of its new place. */
  private void advance(
      int step, int[] history, int[] state, double[] sums, SplittableRandom random) {
    int paths = sums.length;
    double spacing = 1.0 / paths;
    for (int i = 0; i < paths; i++) {
      // The upper bits choose the path, and the lower ones its next state.
      long bits = random.nextLong();
      int path = i + (int) (((bits >>> 32) * (paths - i)) >>> 32);
      double[] cumulative = p[state[path]];
      double level = (bits & 0xFFFFFFFFL) * 0x1p-32;
      int next = 0;
      for (int x = 0; x < p.length - 1; x++) {
        // The sign bit counts without a branch, which a processor could not predict.
        next += (int) (~Double.doubleToRawLongBits(level - cumulative[x]) >>> 63);
      }
      int cell = history[path] * p.length + next;
      Row known = cell < rows.length ? rows[cell] : null;
      Row row = known != null ? known : newRow(cell);
      double sum = sums[path] + row.draw(step, (i + 0.5) * spacing);
      history[path] = history[i];
      state[path] = state[i];
      sums[path] = sums[i];
      history[i] = row.nextHistory;
      state[i] = next;
      sums[i] = sum;
    }
  }

  private Row newRow(int cell) {
    if (cached > MOST_CACHED) {
      Arrays.fill(rows, null);
      cached = 0;
    }
    if (cell >= rows.length) {
      rows = Arrays.copyOf(rows, 2 * (cell + 1));
    }
    cached += withinSymbol.length;
    Row row = new Row(histories.key(cell / p.length), cell % p.length);
    rows[cell] = row;
    return row;
  }

  /** Turns weights into cumulative probabilities that end at exactly 1. */
  private static double[] accumulate(double[] weights) {
    for (int i = 1; i < weights.length; i++) {
      weights[i] += weights[i - 1];
    }
    double total = weights[weights.length - 1];
    Arrays.setAll(weights, i -> weights[i] / total);
    return weights;
  }
}
