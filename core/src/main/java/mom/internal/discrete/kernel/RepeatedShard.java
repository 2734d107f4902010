package mom.internal.discrete.kernel;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.em.Shard;
import mom.model.Sequence;

/**
 * Sequences of which many are equal, as the short series of a large pool are. Each is swept once,
 * and its counts are multiplied.
 *
 * @param byRepeats the distinct sequences, by how often each occurs
 */
public record RepeatedShard(SortedMap<Integer, PairShard> byRepeats, long steps) implements Shard {
  /** What beginning a sweep costs whatever its table, counted in steps. */
  private static final int SWEEP_STEPS = 32;

  /** Compiles sequences, and merges the equal ones if that saves half the work. */
  public static Shard of(PairTable table, List<Sequence> sequences) {
    if (sequences.size() == 1) {
      return PairShard.of(table, sequences);
    }
    Map<Sequence, Integer> repeats = new LinkedHashMap<>();
    sequences.forEach(one -> repeats.merge(one, 1, Integer::sum));
    Map<Integer, List<Sequence>> distinct =
        repeats.keySet().stream().collect(Collectors.groupingBy(repeats::get));
    long sweeps =
        (long) distinct.size() * (SWEEP_STEPS + table.pairs() + table.contexts() + table.starts());
    if (2 * (length(repeats.keySet()) + sweeps) > length(sequences)) {
      return PairShard.of(table, sequences);
    }
    SortedMap<Integer, PairShard> shards = new TreeMap<>();
    distinct.forEach((times, own) -> shards.put(times, PairShard.of(table, own)));
    return new RepeatedShard(
        shards,
        shards.entrySet().stream().mapToLong(one -> one.getKey() * one.getValue().steps()).sum());
  }

  private static long length(Collection<Sequence> sequences) {
    return sequences.stream().mapToLong(Sequence::length).sum();
  }

  /** Returns each parameter vector's expected counts on all the sequences. */
  double[][] counts(ParameterLayout layout, double[][] parameters) {
    double[][] sums = new double[parameters.length][layout.size() + 1];
    double[][] once = new double[parameters.length][layout.size() + 1];
    byRepeats.forEach(
        (times, shard) -> {
          ExpectedCounts.ofThread().fill(layout, shard, parameters, once);
          for (int vector = 0; vector < sums.length; vector++) {
            for (int slot = 0; slot < sums[vector].length; slot++) {
              sums[vector][slot] += times * once[vector][slot];
            }
          }
        });
    return sums;
  }
}
