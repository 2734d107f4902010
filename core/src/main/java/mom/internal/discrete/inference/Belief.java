package mom.internal.discrete.inference;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import mom.internal.math.Logs;

/**
 * Weights of (node, hidden state) pairs. There is one node whenever the last symbols were seen.
 *
 * <p>A <em>scaled</em> belief has one node and holds plain numbers, which is fast. Any other holds
 * logarithms, so that no state is ever lost to underflow. Callers must not change the arrays.
 */
public final class Belief {
  private static final double LOG_SAFE = Math.log(Logs.SAFE);

  private final long[] nodes;
  private final double[] values;
  private final boolean scaled;

  /** Takes ascending nodes, and logarithms by node, then state. */
  public Belief(long[] nodes, double[] logs) {
    this(nodes, logs, false);
  }

  private Belief(long[] nodes, double[] values, boolean scaled) {
    this.nodes = nodes;
    this.values = values;
    this.scaled = scaled;
  }

  /** Takes one node, and weights by state of which underflow has taken nothing. */
  public static Belief scaled(long[] node, double[] weights) {
    return new Belief(node, weights, true);
  }

  public long[] nodes() {
    return nodes;
  }

  public boolean isScaled() {
    return scaled;
  }

  /** Returns the weights of a scaled belief, by state. */
  public double[] weights() {
    if (!scaled) {
      throw new IllegalStateException("the belief holds logarithms");
    }
    return values;
  }

  /** Returns the logarithms by node, then state. A scaled belief computes them at each call. */
  public double[] logs() {
    if (!scaled) {
      return values;
    }
    double[] logs = new double[values.length];
    for (int x = 0; x < logs.length; x++) {
      logs[x] = Math.log(values[x]);
    }
    return logs;
  }

  /** Returns the scaled form if it loses nothing, or else this. No weight may be above 1. */
  public Belief scaledIfSafe() {
    if (scaled || nodes.length > 1) {
      return this;
    }
    for (double log : values) {
      if (log <= LOG_SAFE && log != Logs.ZERO) {
        return this;
      }
    }
    return scaled(nodes, stateProbabilities());
  }

  /** Returns the distribution of the hidden state, given this filter and backward weights. */
  public double[] smoothed(Belief future) {
    double[] joint = new double[values.length];
    if (scaled && future.scaled) {
      double sum = 0;
      for (int x = 0; x < joint.length; x++) {
        joint[x] = values[x] * future.values[x];
        sum += joint[x];
      }
      // Above this, a product that underflows is a probability under 2^-900.
      if (sum > 0x1p-100) {
        for (int x = 0; x < joint.length; x++) {
          joint[x] /= sum;
        }
        return joint;
      }
    }
    double[] past = logs();
    double[] ahead = future.logs();
    Arrays.setAll(joint, i -> past[i] + ahead[i]);
    Logs.normalize(joint, 0, joint.length);
    return new Belief(nodes, joint).stateProbabilities();
  }

  /** Returns a node's position, or a negative number. */
  public int indexOf(long node) {
    return Arrays.binarySearch(nodes, node);
  }

  /** Returns the distribution of the hidden state. The weights must sum to 1. */
  public double[] stateProbabilities() {
    if (scaled) {
      return values.clone();
    }
    double[] probabilities = new double[values.length / nodes.length];
    for (int at = 0; at < values.length; at += probabilities.length) {
      for (int x = 0; x < probabilities.length; x++) {
        probabilities[x] = Math.min(1, probabilities[x] + Math.exp(values[at + x]));
      }
    }
    return probabilities;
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
