package mom.job.internal.engine;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/** Digests a collection so that the driver receives a few digests, whatever its partitions. */
final class Digests {
  private static final int MOST_COLLECTED = 32;

  private record Numbered<D>(int partition, D digest) implements Serializable {}

  private Digests() {}

  static <T, D extends Digest<T, D>> D of(Data<T> data, String description, Fn<Integer, D> empty) {
    int partitions = data.partitions();
    Data<Numbered<D>> digests =
        data.mapPartitions(
            (partition, elements) -> {
              D digest = empty.apply(partition);
              while (elements.hasNext()) {
                digest.add(elements.next());
              }
              return List.of(new Numbered<>(partition, digest)).iterator();
            });
    if (partitions > MOST_COLLECTED) {
      digests =
          digests
              .groupBy(
                  one -> (long) one.partition() * MOST_COLLECTED / partitions,
                  MOST_COLLECTED,
                  Long::intValue)
              .map(Digests::merged);
    }
    return merged(digests.collect(description)).digest();
  }

  private static <T, D extends Digest<T, D>> Numbered<D> merged(List<Numbered<D>> all) {
    List<Numbered<D>> sorted =
        all.stream().sorted(Comparator.comparingInt(Numbered::partition)).toList();
    Numbered<D> first = sorted.get(0);
    sorted.stream().skip(1).forEach(later -> first.digest().merge(later.digest()));
    return first;
  }
}
