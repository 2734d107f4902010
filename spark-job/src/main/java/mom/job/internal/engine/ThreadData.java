package mom.job.internal.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A lazy collection whose partitions are computed in this process. */
final class ThreadData<T> implements Data<T> {
  /** Runs any caching or grouping upstream, and returns a function that opens a partition. */
  interface Lineage<T> {
    Fn<Integer, Iterator<T>> prepare(String description);
  }

  /** Runs the tasks numbered from 0, and returns their results in that order. */
  interface Tasks {
    <R> List<R> run(String description, int count, Fn<Integer, R> task);
  }

  /** Runs the tasks on the calling thread. */
  static final Tasks HERE =
      new Tasks() {
        @Override
        public <R> List<R> run(String description, int count, Fn<Integer, R> task) {
          List<R> results = new ArrayList<>(count);
          try {
            for (int number = 0; number < count; number++) {
              results.add(task.apply(number));
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return results;
        }
      };

  private final Tasks engine;
  private final int partitions;
  private Lineage<T> lineage;
  private boolean caching;

  ThreadData(Tasks engine, int partitions, Lineage<T> lineage) {
    this.engine = engine;
    this.partitions = partitions;
    this.lineage = lineage;
  }

  private Fn<Integer, Iterator<T>> prepare(String description) {
    if (caching) {
      List<List<T>> kept = compute(description, lineage.prepare(description));
      // Dropping the lineage lets everything upstream be collected as garbage.
      lineage = unused -> partition -> kept.get(partition).iterator();
      caching = false;
    }
    return lineage.prepare(description);
  }

  private List<List<T>> compute(String description, Fn<Integer, Iterator<T>> open) {
    return engine.run(
        description,
        partitions,
        partition -> {
          List<T> elements = new ArrayList<>();
          open.apply(partition).forEachRemaining(elements::add);
          return elements;
        });
  }

  @Override
  public int partitions() {
    return partitions;
  }

  @Override
  public <R> Data<R> mapPartitions(PartitionFn<T, R> function) {
    return new ThreadData<>(
        engine,
        partitions,
        description -> {
          Fn<Integer, Iterator<T>> open = prepare(description);
          return partition -> function.apply(partition, open.apply(partition));
        });
  }

  @Override
  public <K extends Comparable<K>> Data<List<T>> groupBy(
      Fn<T, K> key, int partitions, Fn<K, Integer> partitionOfKey) {
    return new ThreadData<>(
        engine,
        partitions,
        description -> {
          List<SortedMap<K, List<T>>> groups = new ArrayList<>();
          for (int i = 0; i < partitions; i++) {
            groups.add(new TreeMap<>());
          }
          try {
            for (T element : collect(description)) {
              K name = key.apply(element);
              groups
                  .get(partitionOfKey.apply(name))
                  .computeIfAbsent(name, unused -> new ArrayList<>())
                  .add(element);
            }
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return partition -> groups.get(partition).values().iterator();
        });
  }

  @Override
  public Data<T> union(Data<T> other) {
    return new ThreadData<>(
        engine,
        partitions + other.partitions(),
        description -> {
          Fn<Integer, Iterator<T>> first = prepare(description);
          Fn<Integer, Iterator<T>> second = ((ThreadData<T>) other).prepare(description);
          return i -> i < partitions ? first.apply(i) : second.apply(i - partitions);
        });
  }

  @Override
  public Data<T> cache() {
    caching = true;
    return this;
  }

  @Override
  public void release() {
    lineage =
        description -> {
          throw new IllegalStateException(description + " uses data that was released");
        };
  }

  @Override
  public List<T> collect(String description) {
    List<T> all = new ArrayList<>();
    compute(description, prepare(description)).forEach(all::addAll);
    return all;
  }

  @Override
  public Iterator<T> iterate(String description) {
    Fn<Integer, Iterator<T>> open = prepare(description);
    return new FlatIterator<>(IntStream.range(0, partitions).iterator(), open);
  }
}
