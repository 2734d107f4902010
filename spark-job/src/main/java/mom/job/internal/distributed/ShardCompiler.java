package mom.job.internal.distributed;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import mom.internal.em.DataSummary;
import mom.internal.em.Shard;
import mom.internal.em.TrainingProblem;
import mom.internal.em.TrainingSeries;
import mom.internal.em.TrainingTask;
import mom.job.internal.dataset.Maps;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.Shared;
import mom.job.internal.engine.SharedMap;

/** Compiles the series of a group of models once, into chunks that are cached for all rounds. */
final class ShardCompiler {
  private record Destination(int model, int shard, boolean split) implements Serializable {
    long key() {
      return (long) model << Integer.SIZE | shard;
    }
  }

  private ShardCompiler() {}

  /** Summarises each model's data in tasks, and lays out its training on the driver. */
  static List<TrainingProblem> problems(
      Engine engine, Data<AssignedSeries> series, List<SizedTask> group) {
    Map<String, DataSummary> summaries = new HashMap<>();
    try (SharedMap<TrainingTask> tasks =
        new SharedMap<>(
            engine, group.stream().collect(Collectors.toMap(SizedTask::model, SizedTask::task)))) {
      series
          .<Map<String, DataSummary>>mapPartitions(
              (partition, elements) -> List.of(summarize(elements, tasks)).iterator())
          .collect("summarising the series")
          .forEach(
              part ->
                  part.forEach(
                      (model, summary) -> summaries.merge(model, summary, DataSummary::merge)));
    }
    return group.stream().map(sized -> Maps.at(summaries, sized.model()).problem()).toList();
  }

  private static Map<String, DataSummary> summarize(
      Iterator<AssignedSeries> series, SharedMap<TrainingTask> tasks) {
    Map<String, DataSummary> summaries = new HashMap<>();
    series.forEachRemaining(
        one -> {
          TrainingTask task = tasks.find(one.model());
          if (task != null) {
            summaries.computeIfAbsent(one.model(), unused -> task.newSummary()).add(one.series());
          }
        });
    return summaries;
  }

  /**
   * Returns the chunks, which are compiled when they are first used.
   *
   * @param resources gets what must stay open for as long as the chunks may be recomputed
   */
  static Data<DataChunk> chunks(
      Engine engine,
      Data<AssignedSeries> series,
      List<SizedTask> group,
      List<TrainingProblem> problems,
      boolean splits,
      List<Runnable> resources) {
    Map<String, Destination> bySeries = new HashMap<>();
    for (int model = 0; model < group.size(); model++) {
      SizedTask sized = group.get(model);
      int[] lengths = sized.lengths().values().stream().mapToInt(Integer::intValue).toArray();
      int[] shardOf = problems.get(model).assignShards(lengths);
      int i = 0;
      for (String id : sized.lengths().keySet()) {
        boolean split = splits && sized.isWorthSplitting(lengths[i]);
        bySeries.put(id, new Destination(model, shardOf[i++], split));
      }
    }
    SharedMap<Destination> destinations = new SharedMap<>(engine, bySeries);
    Shared<List<TrainingProblem>> shared = engine.share(problems);
    resources.add(destinations::close);
    resources.add(shared::close);
    int partitions = 2 * engine.cores();
    return series
        .filter(one -> destinations.find(one.id()) != null)
        .groupBy(
            one -> destinations.get(one.id()).key(),
            partitions,
            key -> Math.floorMod(Long.hashCode(key), partitions))
        .flatMap(
            together -> {
              Destination to = destinations.get(together.get(0).id());
              Shard shard =
                  shared
                      .get()
                      .get(to.model())
                      .shard(
                          AssignedSeries.inOrder(together).stream()
                              .map(TrainingSeries::observations)
                              .toList());
              return DataChunk.of(
                  to.model(),
                  to.shard(),
                  to.split() && together.size() == 1
                      ? shard.split(SizedTask.CHUNK_STEPS)
                      : List.of(shard));
            });
  }
}
