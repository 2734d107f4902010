package mom.internal.discrete.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import mom.internal.math.Logs;

/**
 * Sums over a symbol that is not seen. Nodes that differ only in their oldest symbol have the same
 * successors, so each such group's successors are looked up once.
 */
final class MissingSymbols {
  private final EmissionTable emissions;
  private final int states;
  private final int symbols;

  MissingSymbols(EmissionTable emissions) {
    this.emissions = emissions;
    this.states = emissions.states();
    this.symbols = emissions.codes().symbols();
  }

  private Collection<List<Integer>> groups(long[] nodes) {
    SortedMap<Long, List<Integer>> groups = new TreeMap<>();
    for (int i = 0; i < nodes.length; i++) {
      long tail = emissions.codes().last(nodes[i], emissions.codes().order() - 1);
      groups.computeIfAbsent(tail, unused -> new ArrayList<>()).add(i);
    }
    return groups.values();
  }

  /**
   * Spreads predicted weights over every symbol, and adds each symbol's share to {@code shares}.
   */
  Belief forward(long[] nodes, double[] predicted, double[] shares) {
    Belief.Builder next = new Belief.Builder(states);
    RowMixture mixture = new RowMixture(emissions);
    for (List<Integer> group : groups(nodes)) {
      long anyNode = nodes[group.get(0)];
      for (int x = 0; x < states; x++) {
        double[] logs = mixture.logs(nodes, predicted, group, x);
        for (int y = 0; y < symbols; y++) {
          if (logs[y] != Logs.ZERO) {
            shares[y] += Math.exp(logs[y]);
            next.add(emissions.next(anyNode, y), x, logs[y]);
          }
        }
      }
    }
    return next.build();
  }

  /** Returns by node and new state the logarithm of the sum over y of q(y) times its future. */
  double[] backward(long[] nodes, Belief future) {
    double[] logs = new double[nodes.length * states];
    double[] futureLogs = future.logs();
    double[] row = new double[symbols];
    double[] logAhead = new double[symbols];
    double[] ahead = new double[symbols];
    int[] target = new int[symbols];
    for (List<Integer> group : groups(nodes)) {
      Arrays.setAll(target, y -> future.indexOf(emissions.next(nodes[group.get(0)], y)));
      for (int x = 0; x < states; x++) {
        for (int y = 0; y < symbols; y++) {
          logAhead[y] = target[y] < 0 ? Logs.ZERO : futureLogs[target[y] * states + x];
        }
        double max = Logs.max(logAhead, 0, symbols);
        Arrays.setAll(ahead, y -> Logs.expOfDifference(logAhead[y], max));
        for (int i : group) {
          emissions.properRow(nodes[i], x, row);
          double sum = 0;
          for (int y = 0; y < symbols; y++) {
            sum += row[y] * ahead[y];
          }
          logs[i * states + x] = sum > Logs.SAFE ? max + Math.log(sum) : exactly(row, logAhead);
        }
      }
    }
    return logs;
  }

  private static double exactly(double[] row, double[] logs) {
    double sum = Logs.ZERO;
    for (int y = 0; y < row.length; y++) {
      if (row[y] > 0) {
        sum = Logs.add(sum, Math.log(row[y]) + logs[y]);
      }
    }
    return sum;
  }
}
