package mom.job.internal.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.FlatIterator;
import mom.job.internal.engine.Fn;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * A collection on an RDD. Elements are wrapped in {@link JavaSerialized} wherever Spark may
 * serialize them.
 */
final class SparkData<T> implements Data<T> {
  private final Jobs jobs;
  private JavaRDD<T> rdd;
  private @Nullable JavaRDD<?> kept;

  SparkData(Jobs jobs, JavaRDD<T> rdd) {
    this.jobs = jobs;
    this.rdd = rdd;
  }

  @Override
  public int partitions() {
    return rdd.getNumPartitions();
  }

  @Override
  public <R> Data<R> mapPartitions(PartitionFn<T, R> function) {
    KernelAccumulator kernels = jobs.kernels();
    return new SparkData<>(
        jobs,
        rdd.mapPartitionsWithIndex(
            (partition, elements) -> {
              kernels.reportAtEndOfTask();
              return function.apply(partition, elements);
            },
            false));
  }

  @Override
  public <K extends Comparable<K>> Data<List<T>> groupBy(
      Fn<T, K> key, int partitions, Fn<K, Integer> partitionOfKey) {
    return new SparkData<>(jobs, KeyGroups.of(rdd, key, partitions, partitionOfKey));
  }

  @Override
  public Data<T> union(Data<T> other) {
    return new SparkData<>(jobs, rdd.union(((SparkData<T>) other).rdd));
  }

  @Override
  public Data<T> cache() {
    return keep(rdd.map(element -> new JavaSerialized<>(List.of(element))));
  }

  @Override
  public Data<T> cacheWhole() {
    return keep(wholePartitions());
  }

  private Data<T> keep(JavaRDD<JavaSerialized<List<T>>> boxes) {
    if (kept == null) {
      kept = boxes.persist(StorageLevel.MEMORY_AND_DISK());
      rdd = boxes.flatMap(box -> box.content().iterator());
    }
    return this;
  }

  @Override
  public void release() {
    if (kept != null) {
      kept.unpersist(false);
      kept = null;
    }
  }

  @Override
  public List<T> collect(String description) {
    List<T> all = new ArrayList<>();
    jobs.collect(description, wholePartitions()).forEach(box -> all.addAll(box.content()));
    return all;
  }

  @Override
  public Iterator<T> iterate(String description) {
    JavaRDD<JavaSerialized<List<T>>> boxes = wholePartitions();
    return new FlatIterator<>(
        IntStream.range(0, partitions()).iterator(),
        partition -> jobs.collect(description, boxes, partition).get(0).content().iterator());
  }

  private JavaRDD<JavaSerialized<List<T>>> wholePartitions() {
    return rdd.mapPartitions(
        elements -> {
          List<T> list = new ArrayList<>();
          elements.forEachRemaining(list::add);
          return List.of(new JavaSerialized<>(list)).iterator();
        });
  }
}
