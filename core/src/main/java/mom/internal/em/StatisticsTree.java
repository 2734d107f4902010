package mom.internal.em;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/**
 * Sums the statistics of numbered shards along one fixed binary tree. Any task can add up the
 * shards it holds, and the total has the same bits however they were dealt out.
 */
public final class StatisticsTree implements Serializable {
  private static final long serialVersionUID = 1;

  private final int leaves;

  /** Finished subtrees whose sibling is not here yet, by heap number: the root is 1. */
  private final Map<Integer, double[][]> waiting = new HashMap<>();

  public StatisticsTree(int leaves) {
    this.leaves = leaves;
  }

  /** Adds one shard's statistics, by parameter vector, and takes the arrays over. */
  public void add(int leaf, double[][] statistics) {
    insert(width() + leaf, statistics);
  }

  /** Adds all that another tree holds, and takes its arrays over. */
  public StatisticsTree merge(StatisticsTree other) {
    other.waiting.forEach(this::insert);
    return this;
  }

  public double[][] total() {
    return requireNonNull(waiting.get(1), "a shard's statistics are missing");
  }

  private int width() {
    return leaves == 1 ? 1 : Integer.highestOneBit(leaves - 1) * 2;
  }

  private void insert(int subtree, double[][] statistics) {
    int node = subtree;
    for (; node > 1; node /= 2) {
      int sibling = node ^ 1;
      int firstLeaf = sibling * (width() / Integer.highestOneBit(sibling)) - width();
      if (firstLeaf < leaves) {
        double[][] other = waiting.remove(sibling);
        if (other == null) {
          break;
        }
        for (int vector = 0; vector < statistics.length; vector++) {
          for (int slot = 0; slot < statistics[vector].length; slot++) {
            statistics[vector][slot] += other[vector][slot];
          }
        }
      }
    }
    waiting.put(node, statistics);
  }
}
