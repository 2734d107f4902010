package mom.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import mom.encoding.Quantiles;
import mom.internal.discrete.inference.Belief;
import mom.internal.discrete.inference.EmissionTable;
import mom.internal.math.Ascending;
import mom.internal.math.LongIndex;
import mom.model.Model;

/**
 * Simulates the sum of the first column's changes under a binned model, from where a filter stands.
 *
 * <p>It is a Latin hypercube sample: in each step the paths share out evenly spaced quantiles at
 * random, so that a few thousand paths hold the tails in the right proportion.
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

  private final EmissionTable table;
  private final double[][] p;
  private final int symbols;
  private final Quantiles[] withinSymbol;

  /** By history and state: the cumulative probabilities of the symbols. */
  private final List<double[][]> rows = new ArrayList<>();

  /** Numbers the histories that have {@link #rows}. */
  private LongIndex histories = new LongIndex();

  private final SplittableRandom random;

  BinnedPaths(Model model, BinDistributions bins, long seed) {
    table = EmissionTable.of(model);
    p = model.transitions();
    Arrays.stream(p).forEach(BinnedPaths::accumulate);
    symbols = model.alphabet().size();
    withinSymbol = new Quantiles[symbols];
    Arrays.setAll(withinSymbol, symbol -> bins.of(model.encoding().part(symbol, 0)));
    random = new SplittableRandom(seed);
  }

  /** Returns the distribution of the sum after each step. */
  List<Predictive> sums(Belief now, int horizon) {
    int paths =
        Math.max(
            LEAST_PATHS,
            Math.min(MOST_PATHS, Math.min(MOST_DRAWS / horizon, MOST_DRAWS / symbols)));
    double[] start = accumulate(Arrays.stream(now.logs()).map(Math::exp).toArray());
    long[] node = new long[paths];
    int[] state = new int[paths];
    double[] levels = new double[paths];
    for (int i = 0; i < paths; i++) {
      levels[i] = (i + 0.5) / paths;
      int cell = Ascending.countUpTo(start, levels[i]);
      node[i] = now.nodes()[cell / p.length];
      state[i] = cell % p.length;
    }
    List<Predictive> steps = new ArrayList<>();
    double[] sums = new double[paths];
    double[] withinBin = new double[paths];
    int[] symbol = new int[paths];
    for (int step = 0; step < horizon; step++) {
      // Short loops let the processor work on several paths at once.
      for (int i = 0; i < paths; i++) {
        int other = random.nextInt(i, paths);
        double level = levels[other];
        levels[other] = levels[i];
        levels[i] = level;
        state[i] = Ascending.countUpTo(p[state[i]], random.nextDouble());
      }
      drawSymbols(node, state, levels, symbol, withinBin);
      for (int i = 0; i < paths; i++) {
        sums[i] += withinSymbol[symbol[i]].at(withinBin[i]);
      }
      for (int i = 0; i < paths; i++) {
        node[i] = table.next(node[i], symbol[i]);
      }
      steps.add(new ScaledPredictive(SampledPredictive.of(sums), 1));
    }
    return steps;
  }

  /** Turns each path's level into a symbol, and a level within that symbol's bin. */
  private void drawSymbols(
      long[] node, int[] state, double[] levels, int[] symbol, double[] withinBin) {
    for (int i = 0; i < levels.length; i++) {
      double[] cumulative = rowsOf(node[i])[state[i]];
      symbol[i] = Ascending.countUpTo(cumulative, levels[i]);
      double below = symbol[i] == 0 ? 0 : cumulative[symbol[i] - 1];
      withinBin[i] = (levels[i] - below) / (cumulative[symbol[i]] - below);
    }
  }

  private double[][] rowsOf(long node) {
    int known = histories.find(node);
    if (known >= 0) {
      return rows.get(known);
    } else if ((long) rows.size() * p.length * symbols > MOST_CACHED) {
      rows.clear();
      histories = new LongIndex();
    }
    double[][] byState = new double[p.length][symbols];
    for (int x = 0; x < p.length; x++) {
      table.properRow(node, x, byState[x]);
      accumulate(byState[x]);
    }
    histories.add(node);
    rows.add(byState);
    return byState;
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
