package mom.job.internal.pipeline.encode;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import mom.encoding.Bins;
import mom.job.internal.dataset.Maps;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Digest;

/**
 * Exact quantiles of a pool that no one machine need hold. One pass counts the values by their
 * leading bits; a second sorts only the buckets in which a wanted rank lies.
 */
final class PooledQuantiles {
  /** Leaves a double's sign, its exponent and four more bits. */
  private static final int BUCKET_SHIFT = 48;

  /** The values of one bucket that one partition holds. */
  private record Part(long bucket, double[] values) implements Serializable {}

  /** The number of values in each bucket. */
  private static final class Counts implements Digest<double[], Counts> {
    private static final long serialVersionUID = 1;
    final Map<Long, long[]> byBucket = new HashMap<>();

    @Override
    public void add(double[] values) {
      for (double value : values) {
        if (!Double.isNaN(value)) {
          byBucket.computeIfAbsent(bucketOf(value), unused -> new long[1])[0]++;
        }
      }
    }

    @Override
    public void merge(Counts later) {
      later.byBucket.forEach(
          (bucket, count) ->
              byBucket.computeIfAbsent(bucket, unused -> new long[1])[0] += count[0]);
    }
  }

  private PooledQuantiles() {}

  /** Returns the bins that are equally full of the values. NaN is left out. */
  static Bins learn(Data<double[]> values, int bins) {
    Counts counts = values.digest("counting pooled values", partition -> new Counts());
    TreeMap<Long, Long> bucketByFirstRank = new TreeMap<>();
    long total = 0;
    for (Map.Entry<Long, long[]> bucket : new TreeMap<>(counts.byBucket).entrySet()) {
      bucketByFirstRank.put(total, bucket.getKey());
      total += bucket.getValue()[0];
    }
    // A dry run tells which ranks are needed. They are noted by bucket, with their places in it.
    Map<Long, Map<Long, Long>> wanted = new HashMap<>();
    Bins unused =
        Bins.quantiles(
            total,
            rank -> {
              Map.Entry<Long, Long> bucket = bucketByFirstRank.floorEntry(rank);
              wanted
                  .computeIfAbsent(bucket.getValue(), none -> new HashMap<>())
                  .put(rank, rank - bucket.getKey());
              return 0;
            },
            bins);
    Map<Long, Double> valueOfRank = new HashMap<>();
    int partitions = Math.min(values.partitions(), wanted.size());
    values
        .<Part>mapPartitions((partition, own) -> gather(own, wanted.keySet()))
        .groupBy(Part::bucket, partitions, bucket -> Math.floorMod(bucket, partitions))
        .map(parts -> select(parts, Maps.at(wanted, parts.get(0).bucket())))
        .collect("finding pooled quantiles")
        .forEach(valueOfRank::putAll);
    return Bins.quantiles(total, rank -> Maps.at(valueOfRank, rank), bins);
  }

  /** Ordered as the doubles are. */
  private static long bucketOf(double value) {
    long bits = Double.doubleToLongBits(value);
    return (bits < 0 ? bits ^ Long.MAX_VALUE : bits) >> BUCKET_SHIFT;
  }

  private static Iterator<Part> gather(Iterator<double[]> series, Set<Long> buckets) {
    Map<Long, DoubleStream.Builder> found = new HashMap<>();
    buckets.forEach(bucket -> found.put(bucket, DoubleStream.builder()));
    while (series.hasNext()) {
      for (double value : series.next()) {
        DoubleStream.Builder bucket = found.get(bucketOf(value));
        if (bucket != null && !Double.isNaN(value)) {
          bucket.add(value);
        }
      }
    }
    return found.entrySet().stream()
        .map(bucket -> new Part(bucket.getKey(), bucket.getValue().build().toArray()))
        .iterator();
  }

  private static Map<Long, Double> select(List<Part> bucket, Map<Long, Long> placeOfRank) {
    double[] sorted =
        bucket.stream().flatMapToDouble(part -> Arrays.stream(part.values())).sorted().toArray();
    Map<Long, Double> valueOfRank = new HashMap<>();
    placeOfRank.forEach((rank, place) -> valueOfRank.put(rank, sorted[place.intValue()]));
    return valueOfRank;
  }
}
