package mom.job.internal.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import mom.job.internal.engine.Fn;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Groups by a sorting shuffle, which spills to disk and holds one group at a time. */
final class KeyGroups<K, T> implements Iterator<List<T>> {
  private final Iterator<Tuple2<K, JavaSerialized<T>>> sorted;
  private @Nullable Tuple2<K, JavaSerialized<T>> ahead;

  private KeyGroups(Iterator<Tuple2<K, JavaSerialized<T>>> sorted) {
    this.sorted = sorted;
    this.ahead = sorted.hasNext() ? sorted.next() : null;
  }

  static <K extends Comparable<K>, T> JavaRDD<List<T>> of(
      JavaRDD<T> elements, Fn<T, K> key, int partitions, Fn<K, Integer> partitionOfKey) {
    return elements
        .mapToPair(element -> new Tuple2<>(key.apply(element), new JavaSerialized<>(element)))
        .repartitionAndSortWithinPartitions(
            new ByFunction<>(partitions, partitionOfKey), Comparator.<K>naturalOrder())
        .mapPartitions(sorted -> new KeyGroups<>(sorted));
  }

  @Override
  public boolean hasNext() {
    return ahead != null;
  }

  @Override
  public List<T> next() {
    if (ahead == null) {
      throw new NoSuchElementException();
    }
    K key = ahead._1();
    List<T> group = new ArrayList<>();
    while (ahead != null && ahead._1().equals(key)) {
      group.add(ahead._2().content());
      ahead = sorted.hasNext() ? sorted.next() : null;
    }
    return group;
  }

  private static final class ByFunction<K> extends Partitioner {
    private static final long serialVersionUID = 1;

    private final int partitions;
    private final Fn<K, Integer> partitionOfKey;

    ByFunction(int partitions, Fn<K, Integer> partitionOfKey) {
      this.partitions = partitions;
      this.partitionOfKey = partitionOfKey;
    }

    @Override
    public int numPartitions() {
      return partitions;
    }

    @Override
    @SuppressWarnings("unchecked") // Spark's partitioners are untyped.
    public int getPartition(Object key) {
      try {
        return partitionOfKey.apply((K) key);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
