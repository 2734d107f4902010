package mom.job.internal.pipeline.encode;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import mom.encoding.Bins;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.SharedMap;

/**
 * Exact quantiles of pools that no one machine need hold. One pass counts the values by their
 * leading bits; a second sorts only the buckets in which a wanted rank lies.
 */
final class PooledQuantiles {
  /** Leaves a double's sign, its exponent and four more bits. */
  private static final int BUCKET_SHIFT = 48;

  private record Bucket(String model, int bits) implements Serializable {
    String key() {
      return bits + " " + model;
    }
  }

  private record Part(Bucket bucket, double[] values) implements Serializable {}

  private record Found(String model, Map<Long, Double> valueOfRank) implements Serializable {}

  /** The ranks that are wanted of a bucket, and the rank of its least value. */
  private record Wanted(long firstRank, List<Long> ranks) implements Serializable {}

  private PooledQuantiles() {}

  /** Returns each pool's bins for one column. */
  static Map<String, Bins> learn(SeriesSet dataset, Map<String, EncodingSpec> pools, int column) {
    Data<Part> parts =
        dataset
            .attempt(
                dataset.share(pools),
                (series, model, encodingSpec) ->
                    split(model, new Columns(series, encodingSpec.types()).transformed(column)))
            .flatMap(attempt -> attempt.values().stream().flatMap(List::stream).toList());
    Map<String, SortedMap<Integer, Long>> sizes = count(parts);
    Map<String, Wanted> wanted = new HashMap<>();
    sizes.forEach((model, counts) -> want(model, counts, binCount(pools, model, column), wanted));
    Map<String, Map<Long, Double>> values = new HashMap<>();
    for (Found found : select(dataset, parts, wanted)) {
      values.computeIfAbsent(found.model(), unused -> new HashMap<>()).putAll(found.valueOfRank());
    }
    Map<String, Bins> bins = new HashMap<>();
    values.forEach(
        (model, known) ->
            bins.put(
                model,
                Bins.quantiles(
                    Collections.max(known.keySet()) + 1,
                    rank -> Objects.requireNonNull(known.get(rank)),
                    binCount(pools, model, column))));
    return bins;
  }

  private static int binCount(Map<String, EncodingSpec> pools, String model, int column) {
    return Objects.requireNonNull(pools.get(model)).rules().get(column).bins();
  }

  private static List<Part> split(String model, double[] values) {
    double[] sorted =
        Arrays.stream(values).filter(value -> !Double.isNaN(value)).sorted().toArray();
    List<Part> parts = new ArrayList<>();
    for (int from = 0, to = 0; from < sorted.length; from = to) {
      int bits = leadingBits(sorted[from]);
      while (to < sorted.length && leadingBits(sorted[to]) == bits) {
        to++;
      }
      parts.add(new Part(new Bucket(model, bits), Arrays.copyOfRange(sorted, from, to)));
    }
    return parts;
  }

  /** Ordered as the doubles are. */
  private static int leadingBits(double value) {
    long bits = Double.doubleToLongBits(value);
    return (int) ((bits < 0 ? bits ^ Long.MAX_VALUE : bits) >> BUCKET_SHIFT);
  }

  private static Map<String, SortedMap<Integer, Long>> count(Data<Part> parts) {
    Data<Map<Bucket, Long>> byPartition =
        parts.mapPartitions(
            (partition, elements) -> {
              Map<Bucket, Long> counts = new HashMap<>();
              elements.forEachRemaining(
                  part -> counts.merge(part.bucket(), (long) part.values().length, Long::sum));
              return List.of(counts).iterator();
            });
    Map<String, SortedMap<Integer, Long>> sizes = new HashMap<>();
    for (Map<Bucket, Long> counts : byPartition.collect("counting pooled values")) {
      counts.forEach(
          (bucket, count) ->
              sizes
                  .computeIfAbsent(bucket.model(), unused -> new TreeMap<>())
                  .merge(bucket.bits(), count, Long::sum));
    }
    return sizes;
  }

  private static void want(
      String model, SortedMap<Integer, Long> counts, int bins, Map<String, Wanted> wanted) {
    SortedSet<Long> ranks = new TreeSet<>();
    // A dry run of the formula tells which ranks it reads.
    Bins unused =
        Bins.quantiles(
            counts.values().stream().mapToLong(Long::longValue).sum(),
            rank -> {
              ranks.add(rank);
              return 0;
            },
            bins);
    long first = 0;
    for (Map.Entry<Integer, Long> bucket : counts.entrySet()) {
      List<Long> within = List.copyOf(ranks.subSet(first, first + bucket.getValue()));
      if (!within.isEmpty()) {
        wanted.put(new Bucket(model, bucket.getKey()).key(), new Wanted(first, within));
      }
      first += bucket.getValue();
    }
  }

  private static List<Found> select(
      SeriesSet dataset, Data<Part> parts, Map<String, Wanted> wanted) {
    SharedMap<Wanted> shared = dataset.share(wanted);
    int partitions = dataset.engine().cores();
    return parts
        .filter(part -> shared.find(part.bucket().key()) != null)
        .groupBy(
            part -> part.bucket().key(),
            partitions,
            key -> Math.floorMod(key.hashCode(), partitions))
        .map(
            group -> {
              Bucket bucket = group.get(0).bucket();
              Wanted want = shared.get(bucket.key());
              double[] sorted =
                  group.stream()
                      .flatMapToDouble(part -> Arrays.stream(part.values()))
                      .sorted()
                      .toArray();
              Map<Long, Double> valueOfRank = new HashMap<>();
              want.ranks()
                  .forEach(rank -> valueOfRank.put(rank, sorted[(int) (rank - want.firstRank())]));
              return new Found(bucket.model(), valueOfRank);
            })
        .collect("finding pooled quantiles");
  }
}
