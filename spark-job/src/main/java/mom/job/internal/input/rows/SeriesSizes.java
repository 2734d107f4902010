package mom.job.internal.input.rows;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import mom.job.internal.dataset.Maps;
import mom.job.internal.engine.Packing;

/**
 * Row counts for a fixed number of hash buckets of ids. They balance the partitions without a list
 * of all ids on the driver.
 */
public final class SeriesSizes implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int BUCKET_BITS = 13;
  private static final long ROWS_PER_PARTITION = 2_000_000;
  private static final int PARTITIONS_PER_CORE = 2;

  private final HashMap<Integer, long[]> rows = new HashMap<>();

  /** Returns the bucket for the hash code of an id. */
  static int bucket(int idHash) {
    return (idHash * 0x9E3779B9) >>> (Integer.SIZE - BUCKET_BITS);
  }

  /** The counter of an id's bucket. */
  long[] counter(int idHash) {
    return rows.computeIfAbsent(bucket(idHash), unused -> new long[1]);
  }

  void add(String id, long count) {
    counter(id.hashCode())[0] += count;
  }

  public void merge(SeriesSizes other) {
    other.rows.forEach(
        (bucket, count) -> rows.computeIfAbsent(bucket, unused -> new long[1])[0] += count[0]);
  }

  /** Returns each bucket's partition, so that the partitions get about equally many rows. */
  int[] pack(int cores) {
    long total = rows.values().stream().mapToLong(count -> count[0]).sum();
    int partitions =
        (int)
            Math.max(
                1,
                Math.min(
                    rows.size(),
                    Math.max((long) cores * PARTITIONS_PER_CORE, total / ROWS_PER_PARTITION)));
    int[] buckets = rows.keySet().stream().mapToInt(Integer::intValue).sorted().toArray();
    double[] costs =
        Arrays.stream(buckets).mapToDouble(bucket -> Maps.at(rows, bucket)[0] + 1.0).toArray();
    int[] packed = Packing.evenly(costs, partitions);
    int[] partitionOf = new int[1 << BUCKET_BITS];
    for (int i = 0; i < buckets.length; i++) {
      partitionOf[buckets[i]] = packed[i];
    }
    return partitionOf;
  }
}
