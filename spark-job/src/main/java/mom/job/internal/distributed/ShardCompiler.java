package mom.job.internal.distributed;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import mom.internal.discrete.kernel.PairShard;
import mom.internal.discrete.pairs.PairCounts;
import mom.internal.discrete.pairs.PairTable;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.Shared;
import mom.job.internal.engine.SharedMap;

/** Compiles a wave's sequences once, into pieces that are cached for all its rounds. */
final class ShardCompiler {
  private record Destination(int model, int shard, boolean split) implements Serializable {
    long key() {
      return (long) model << Integer.SIZE | shard;
    }
  }

  private ShardCompiler() {}

  /** Numbers the pairs that occur in each model's data. */
  static List<PairTable> tables(Engine engine, Data<Encoded> sequences, List<SizedTask> wave) {
    Map<String, PairCounts> censuses = new HashMap<>();
    try (SharedMap<TrainingTask> jobs =
        new SharedMap<>(
            engine, wave.stream().collect(Collectors.toMap(SizedTask::model, SizedTask::job)))) {
      sequences
          .<Map<String, PairCounts>>mapPartitions(
              (partition, elements) -> List.of(count(elements, jobs)).iterator())
          .collect("numbering pairs of symbols")
          .forEach(
              part ->
                  part.forEach(
                      (model, census) -> censuses.merge(model, census, PairCounts::merge)));
    }
    return wave.stream()
        .map(
            load ->
                PairTable.of(
                    Objects.requireNonNull(censuses.get(load.model())),
                    load.job().start().histories()))
        .toList();
  }

  private static Map<String, PairCounts> count(
      Iterator<Encoded> sequences, SharedMap<TrainingTask> jobs) {
    Map<String, PairCounts> censuses = new HashMap<>();
    sequences.forEachRemaining(
        one -> {
          TrainingTask job = jobs.find(one.model());
          if (job != null) {
            censuses
                .computeIfAbsent(
                    one.model(),
                    unused ->
                        new PairCounts(
                            job.alphabet().size(),
                            job.settings().order(),
                            job.settings().conditionOn()))
                .add(one.sequence());
          }
        });
    return censuses;
  }

  /**
   * Describes the pieces. Shards are cut as a task would cut them, so both plans add the same
   * numbers in the same order.
   *
   * @param resources gets what must stay open for as long as the pieces may be recomputed
   */
  static Data<DataChunk> pieces(
      Engine engine,
      Data<Encoded> sequences,
      List<SizedTask> wave,
      List<PairTable> tables,
      boolean splits,
      List<Runnable> resources) {
    Map<String, Destination> bySeries = new HashMap<>();
    for (int model = 0; model < wave.size(); model++) {
      SizedTask load = wave.get(model);
      int[] lengths = load.lengths().values().stream().mapToInt(Integer::intValue).toArray();
      int[] shardOf = PairShard.assign(tables.get(model), lengths);
      int i = 0;
      for (String series : load.lengths().keySet()) {
        boolean split = splits && load.isWorthSplitting(lengths[i]);
        bySeries.put(series, new Destination(model, shardOf[i++], split));
      }
    }
    SharedMap<Destination> destinations = new SharedMap<>(engine, bySeries);
    Shared<List<PairTable>> sharedTables = engine.share(tables);
    resources.add(destinations::close);
    resources.add(sharedTables::close);
    int partitions = 2 * engine.cores();
    return sequences
        .filter(one -> destinations.find(one.series()) != null)
        .groupBy(
            one -> destinations.get(one.series()).key(),
            partitions,
            key -> Math.floorMod(Long.hashCode(key), partitions))
        .flatMap(
            group -> {
              Destination to = destinations.get(group.get(0).series());
              PairShard shard =
                  PairShard.of(sharedTables.get().get(to.model()), Encoded.inOrder(group));
              return to.split() && group.size() == 1
                  ? DataChunk.split(to.model(), to.shard(), shard)
                  : DataChunk.whole(to.model(), to.shard(), shard);
            });
  }
}
