package mom.job.internal.engine;

import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;

/** A partitioned collection. Transformations are lazy; {@link #collect} runs them. */
public interface Data<T> {
  /** Work on one whole partition. */
  @FunctionalInterface
  interface PartitionFn<T, R> extends Serializable {
    Iterator<R> apply(int partition, Iterator<T> elements) throws IOException;
  }

  /** Returns a list as one partition, whose work the calling thread does. */
  static <T> Data<T> of(List<T> elements) {
    return new ThreadData<>(ThreadData.HERE, 1, description -> partition -> elements.iterator());
  }

  int partitions();

  <R> Data<R> mapPartitions(PartitionFn<T, R> function);

  /**
   * Gathers the elements that share a key. Within a partition groups come in ascending key order;
   * within a group the order is arbitrary.
   *
   * @param key gives a {@code String} or a {@code Long}
   */
  <K extends Comparable<K>> Data<List<T>> groupBy(
      Fn<T, K> key, int partitions, Fn<K, Integer> partitionOfKey);

  /** This collection's partitions, then the other's. */
  Data<T> union(Data<T> other);

  /** Keeps the elements once they have been computed, until {@link #release}. */
  Data<T> cache();

  /**
   * As {@link #cache}, for partitions that are known to fit in a task's memory. Spark measures a
   * growing partition again and again, which for many small elements takes longer than fitting
   * them.
   */
  default Data<T> cacheWhole() {
    return cache();
  }

  void release();

  /**
   * Runs the work and brings the elements to the driver, in partition order. A task's {@code
   * BadInputException} is thrown here as such.
   *
   * @param description what the user reads in progress lines and in Spark's UI
   */
  List<T> collect(String description);

  /** Like {@link #collect}, but the driver holds no more than one partition at a time. */
  Iterator<T> iterate(String description);

  default <R> Data<R> flatMap(Fn<T, ? extends Iterable<R>> function) {
    return mapPartitions(
        (partition, elements) ->
            new FlatIterator<T, R>(elements, element -> function.apply(element).iterator()));
  }

  default <R> Data<R> map(Fn<T, R> function) {
    return flatMap(element -> List.of(function.apply(element)));
  }

  default Data<T> filter(Fn<T, Boolean> keep) {
    return flatMap(element -> keep.apply(element) ? List.of(element) : List.<T>of());
  }

  /**
   * Runs the work and digests the elements in their order.
   *
   * @param empty gives a new digest for a partition's number
   */
  default <D extends Digest<T, D>> D digest(String description, Fn<Integer, D> empty) {
    return Digests.of(this, description, empty);
  }
}
