package mom.internal.discrete.inference;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import mom.internal.math.Logs;

/**
 * Weights of (node, hidden state) pairs, as logarithms, so that no state is ever lost to underflow.
 * There is one node whenever the last symbols were seen. The arrays are never changed.
 *
 * @param nodes ascending
 * @param logs by node, then state
 */
public record Belief(long[] nodes, double[] logs) {
  /** Returns a node's position, or a negative number. */
  public int indexOf(long node) {
    return Arrays.binarySearch(nodes, node);
  }

  /** Returns the law of the hidden state. The weights must sum to 1. */
  public double[] stateProbabilities() {
    double[] law = new double[logs.length / nodes.length];
    for (int at = 0; at < logs.length; at += law.length) {
      for (int x = 0; x < law.length; x++) {
        law[x] = Math.min(1, law[x] + Math.exp(logs[at + x]));
      }
    }
    return law;
  }

  /** Gathers weights that arrive at nodes in any order. */
  static final class Builder {
    private final int states;
    private final SortedMap<Long, double[]> byNode = new TreeMap<>();

    Builder(int states) {
      this.states = states;
    }

    void add(long node, int state, double log) {
      if (log != Logs.ZERO) {
        double[] logs = byNode.computeIfAbsent(node, unused -> Logs.zeros(states));
        logs[state] = Logs.add(logs[state], log);
      }
    }

    Belief build() {
      long[] nodes = new long[byNode.size()];
      double[] logs = new double[nodes.length * states];
      int i = 0;
      for (Map.Entry<Long, double[]> entry : byNode.entrySet()) {
        System.arraycopy(entry.getValue(), 0, logs, i * states, states);
        nodes[i++] = entry.getKey();
      }
      return new Belief(nodes, logs);
    }
  }
}
