package mom.inference;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.internal.discrete.inference.Belief;
import mom.internal.discrete.inference.EmissionTable;
import mom.model.Model;

/**
 * The exact mean and variance of the sum of the first column's changes under a binned model, step
 * by step. Given the history and the state, the rest of the sum does not depend on its beginning.
 */
final class BinnedMoments {
  /** A step that would weigh more outcomes than this costs more than simulating it. */
  private static final int MOST_OUTCOMES = 1 << 15;

  /** The paths that lead to one place: their probability, and the moments of their sums. */
  private static final class Paths {
    double weight;
    double mean;
    double variance;

    void add(double otherWeight, double otherMean, double otherVariance) {
      if (otherWeight > 0) {
        weight += otherWeight;
        double share = otherWeight / weight;
        double gap = otherMean - mean;
        mean += share * gap;
        variance += share * (otherVariance - variance + (1 - share) * gap * gap);
      }
    }
  }

  private final Model model;
  private final EmissionTable table;
  private final double[] binMeans;
  private final double[] binVariances;

  /** By history, then state; empty once there are too many. */
  private Map<Long, Paths[]> paths = new TreeMap<>();

  private Paths all = new Paths();

  BinnedMoments(Model model, BinDistributions bins, Belief now) {
    this.model = model;
    table = EmissionTable.of(model);
    binMeans =
        IntStream.range(0, model.encoding().columns().get(0).size())
            .mapToDouble(bin -> bins.of(bin).integral(1))
            .toArray();
    binVariances =
        IntStream.range(0, binMeans.length)
            .mapToDouble(bin -> bins.of(bin).meanSquareAbout(binMeans[bin]))
            .toArray();
    double[] logs = now.logs();
    for (int cell = 0; cell < logs.length; cell++) {
      at(now.nodes()[cell / model.states()])[cell % model.states()].add(Math.exp(logs[cell]), 0, 0);
    }
  }

  private Paths[] at(long history) {
    return paths.computeIfAbsent(
        history, unused -> Stream.generate(Paths::new).limit(model.states()).toArray(Paths[]::new));
  }

  /** Adds a step, and returns whether the moments are still known. */
  boolean advance() {
    Map<Long, Paths[]> before = paths;
    paths = new TreeMap<>();
    all = new Paths();
    double[] row = new double[model.alphabet().size()];
    if ((long) before.size() * model.states() * row.length <= MOST_OUTCOMES) {
      before.forEach((history, byState) -> leave(history, byState, row));
    }
    return !paths.isEmpty();
  }

  private void leave(long history, Paths[] byState, double[] row) {
    for (int state = 0; state < byState.length; state++) {
      Paths entering = new Paths();
      for (int from = 0; from < byState.length; from++) {
        entering.add(
            byState[from].weight * model.p(from, state),
            byState[from].mean,
            byState[from].variance);
      }
      table.properRow(history, state, row);
      for (int symbol = 0; symbol < row.length; symbol++) {
        int bin = model.encoding().part(symbol, 0);
        double weight = entering.weight * row[symbol];
        double mean = entering.mean + binMeans[bin];
        double variance = entering.variance + binVariances[bin];
        at(table.next(history, symbol))[state].add(weight, mean, variance);
        all.add(weight, mean, variance);
      }
    }
  }

  double mean() {
    return all.mean;
  }

  double volatility() {
    return Math.sqrt(Math.max(0, all.variance));
  }
}
