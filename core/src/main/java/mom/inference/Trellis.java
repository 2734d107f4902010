package mom.inference;

import java.util.ArrayList;
import java.util.List;
import mom.internal.discrete.inference.Belief;
import mom.internal.discrete.inference.EmissionTable;
import mom.internal.discrete.inference.FilterRecursion;
import mom.internal.math.Logs;
import mom.internal.math.LongIndex;
import mom.model.Sequence;

/**
 * One column of the Viterbi recursion. A cell is a node's position times the states, plus a state.
 *
 * @param best ln P of the best path into each cell, less {@code shift}
 * @param cameFrom by cell, that path's cell in the column before
 * @param shift the total that was subtracted from {@code best} to keep it near 0
 */
record Trellis(Belief best, int[] cameFrom, double shift) {
  /** Returns the next column. An impossible symbol says nothing of the state, as in the filter. */
  Trellis advance(FilterRecursion recursion, int symbol) {
    int states = recursion.states();
    double[] predicted = new double[best.logs().length];
    int[] origin = new int[predicted.length];
    maximize(recursion, predicted, origin);
    if (symbol < 0) {
      return overGap(
          recursion.emissions(), predicted, origin, symbol == Sequence.MISSING ? shift : Logs.ZERO);
    }
    for (int i = 0; i < best.nodes().length; i++) {
      recursion.emissions().addLogs(best.nodes()[i], symbol, predicted, i * states);
    }
    if (Logs.max(predicted, 0, predicted.length) != Logs.ZERO) {
      return arrive(recursion.emissions(), symbol, predicted, origin, shift);
    }
    maximize(recursion, predicted, origin);
    return arrive(recursion.emissions(), symbol, predicted, origin, Logs.ZERO);
  }

  /** Fills in by cell the best path's ln P after one more transition, and the cell it came from. */
  private void maximize(FilterRecursion recursion, double[] predicted, int[] origin) {
    int states = recursion.states();
    double[] logs = best.logs();
    for (int at = 0; at < logs.length; at += states) {
      for (int to = 0; to < states; to++) {
        double max = Logs.ZERO;
        int cell = 0;
        for (int from = 0; from < states; from++) {
          double log = logs[at + from] + recursion.p().log(from, to);
          if (log > max) {
            max = log;
            cell = at + from;
          }
        }
        predicted[at + to] = max;
        origin[at + to] = cell;
      }
    }
  }

  private Trellis arrive(
      EmissionTable emissions, int symbol, double[] logs, int[] origin, double shifted) {
    if (best.nodes().length == 1) {
      return centred(emissions.nextAlone(best.nodes()[0], symbol), logs, origin, shifted);
    }
    Builder next = new Builder(emissions.states());
    for (int cell = 0; cell < logs.length; cell++) {
      next.offer(
          emissions.next(best.nodes()[cell / emissions.states()], symbol),
          cell % emissions.states(),
          logs[cell],
          origin[cell]);
    }
    return next.build(shifted);
  }

  private Trellis overGap(
      EmissionTable emissions, double[] predicted, int[] origin, double shifted) {
    Builder next = new Builder(emissions.states());
    double[] row = new double[emissions.codes().symbols()];
    for (int cell = 0; cell < predicted.length; cell++) {
      long node = best.nodes()[cell / emissions.states()];
      emissions.properRow(node, cell % emissions.states(), row);
      for (int y = 0; y < row.length; y++) {
        if (row[y] > 0) {
          next.offer(
              emissions.next(node, y),
              cell % emissions.states(),
              predicted[cell] + Math.log(row[y]),
              origin[cell]);
        }
      }
    }
    return next.build(shifted);
  }

  private static Trellis centred(long[] nodes, double[] logs, int[] cameFrom, double shift) {
    double max = Logs.max(logs, 0, logs.length);
    for (int cell = 0; cell < logs.length; cell++) {
      logs[cell] -= max;
    }
    return new Trellis(new Belief(nodes, logs), cameFrom, shift + max);
  }

  /** Keeps the best offer for each cell. */
  static final class Builder {
    private final int states;
    private final LongIndex nodes = new LongIndex();
    private final List<double[]> logs = new ArrayList<>();
    private final List<int[]> origins = new ArrayList<>();

    Builder(int states) {
      this.states = states;
    }

    /** Returns whether the offer is the cell's best so far. */
    boolean offer(long node, int state, double log, int origin) {
      if (log == Logs.ZERO) {
        return false;
      }
      int i = nodes.add(node);
      if (i == logs.size()) {
        logs.add(Logs.zeros(states));
        origins.add(new int[states]);
      }
      if (log <= logs.get(i)[state]) {
        return false;
      }
      logs.get(i)[state] = log;
      origins.get(i)[state] = origin;
      return true;
    }

    Trellis build(double shift) {
      long[] sorted = nodes.sortedKeys();
      double[] best = new double[sorted.length * states];
      int[] cameFrom = new int[best.length];
      for (int i = 0; i < sorted.length; i++) {
        System.arraycopy(logs.get(nodes.find(sorted[i])), 0, best, i * states, states);
        System.arraycopy(origins.get(nodes.find(sorted[i])), 0, cameFrom, i * states, states);
      }
      return centred(sorted, best, cameFrom, shift);
    }
  }
}
