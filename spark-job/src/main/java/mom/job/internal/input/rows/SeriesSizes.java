package mom.job.internal.input.rows;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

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

  public void add(String id, long count) {
    counter(id.hashCode())[0] += count;
  }

  public void merge(SeriesSizes other) {
    other.rows.forEach(
        (bucket, count) -> rows.computeIfAbsent(bucket, unused -> new long[1])[0] += count[0]);
  }

  /** Each bucket's partition: the largest buckets first, each to the lightest partition. */
  int[] pack(int cores) {
    long total = rows.values().stream().mapToLong(count -> count[0]).sum();
    int partitions =
        (int)
            Math.max(
                1,
                Math.min(
                    rows.size(),
                    Math.max((long) cores * PARTITIONS_PER_CORE, total / ROWS_PER_PARTITION)));
    long[] loads = new long[partitions];
    PriorityQueue<Integer> lightest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingLong(i -> loads[i]).thenComparingInt(i -> i));
    IntStream.range(0, partitions).forEach(lightest::add);
    List<Map.Entry<Integer, long[]>> buckets = new ArrayList<>(rows.entrySet());
    buckets.sort(
        Comparator.<Map.Entry<Integer, long[]>>comparingLong(bucket -> -bucket.getValue()[0])
            .thenComparingInt(Map.Entry::getKey));
    int[] partitionOf = new int[1 << BUCKET_BITS];
    for (Map.Entry<Integer, long[]> bucket : buckets) {
      int partition = lightest.remove();
      partitionOf[bucket.getKey()] = partition;
      loads[partition] += bucket.getValue()[0] + 1;
      lightest.add(partition);
    }
    return partitionOf;
  }
}
