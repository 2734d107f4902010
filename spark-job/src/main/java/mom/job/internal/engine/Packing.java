package mom.job.internal.engine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Assigns items of work to partitions, so that the partitions cost about the same. */
public final class Packing {
  private static final int TASKS_PER_CORE = 4;

  private Packing() {}

  /** A few partitions for each core, or more if one would cost over {@code mostPerPartition}. */
  public static int partitions(Engine engine, double[] costs, double mostPerPartition) {
    double wanted =
        Math.max(TASKS_PER_CORE * engine.cores(), Arrays.stream(costs).sum() / mostPerPartition);
    return (int) Math.max(1, Math.min(costs.length, Math.ceil(wanted)));
  }

  /** Returns each item's partition, keeping the items' order. */
  public static int[] inOrder(double[] costs, int partitions) {
    double total = Arrays.stream(costs).sum();
    int[] partitionOf = new int[costs.length];
    double before = 0;
    for (int i = 0; i < costs.length; i++) {
      partitionOf[i] =
          Math.min(partitions - 1, (int) ((before + costs[i] / 2) / total * partitions));
      before += costs[i];
    }
    return partitionOf;
  }

  /** Pairs each key with the partition at its position. */
  public static Map<String, Integer> byKey(List<String> keys, int[] partitionOf) {
    Map<String, Integer> byKey = new HashMap<>();
    for (int i = 0; i < partitionOf.length; i++) {
      byKey.put(keys.get(i), partitionOf[i]);
    }
    return byKey;
  }
}
