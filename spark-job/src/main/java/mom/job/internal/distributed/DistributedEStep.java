package mom.job.internal.distributed;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mom.internal.em.BoundaryMessages;
import mom.internal.em.StatisticsTree;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.Shared;

/** One round of E-steps in tasks, for every live search of a group. */
final class DistributedEStep {
  /** Beyond this many partitions, their sums are combined once more on the way to the driver. */
  private static final int FAN_IN = 16;

  /** One slice of one request's parameter vectors. */
  private record Slice(int request, int firstVector) implements Serializable {}

  private record Sums(int partition, Map<Slice, StatisticsTree> trees) implements Serializable {}

  private DistributedEStep() {}

  /**
   * Returns the sufficient statistics by request and parameter vector.
   *
   * @param requests by the model's number in the group
   */
  static double[][][] statistics(
      Engine engine,
      Data<WorkUnit> units,
      Map<Integer, List<EStepRequest>> requests,
      boolean hasSplitChunks,
      String description) {
    List<Sums> sums;
    try (Shared<Map<Integer, List<EStepRequest>>> shared = engine.share(requests);
        Shared<Map<ChunkBoundaries.Key, BoundaryMessages[]>> boundaries =
            hasSplitChunks
                ? engine.share(
                    ChunkBoundaries.find(units, shared, description + ", joining chunks"))
                : Shared.of(Map.of())) {
      sums = sum(units, shared, boundaries, description);
    }
    double[][][] statistics =
        requests.values().stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparingInt(EStepRequest::number))
            .map(request -> new double[request.parameters().length][])
            .toArray(double[][][]::new);
    merge(sums)
        .trees()
        .forEach(
            (slice, tree) -> {
              double[][] total = tree.total();
              System.arraycopy(
                  total, 0, statistics[slice.request()], slice.firstVector(), total.length);
            });
    return statistics;
  }

  private static List<Sums> sum(
      Data<WorkUnit> units,
      Shared<Map<Integer, List<EStepRequest>>> requests,
      Shared<Map<ChunkBoundaries.Key, BoundaryMessages[]>> boundaries,
      String description) {
    Data<Sums> sums =
        units.mapPartitions(
            (partition, own) -> {
              Sums sum = new Sums(partition, new HashMap<>());
              own.forEachRemaining(unit -> add(unit, requests.get(), boundaries.get(), sum));
              return List.of(sum).iterator();
            });
    if (sums.partitions() > FAN_IN) {
      sums =
          sums.groupBy(
                  sum -> (long) (sum.partition() / FAN_IN),
                  (sums.partitions() + FAN_IN - 1) / FAN_IN,
                  Long::intValue)
              .map(DistributedEStep::merge);
    }
    return sums.collect(description);
  }

  private static void add(
      WorkUnit unit,
      Map<Integer, List<EStepRequest>> requests,
      Map<ChunkBoundaries.Key, BoundaryMessages[]> boundaries,
      Sums sum) {
    DataChunk chunk = unit.chunk();
    for (EStepRequest request : requests.getOrDefault(chunk.position().model(), List.of())) {
      double[][] own = unit.slice(request.parameters());
      if (own.length > 0) {
        BoundaryMessages[] between =
            boundaries.get(new ChunkBoundaries.Key(request.number(), chunk.position()));
        sum.trees()
            .computeIfAbsent(
                new Slice(request.number(), unit.first(request.parameters().length)),
                unused -> new StatisticsTree(unit.slot().leaves()))
            .add(
                unit.slot().leaf(),
                between == null
                    ? request.eStep().statistics(chunk.data(), own)
                    : request.eStep().statistics(chunk.data(), own, unit.slice(between)));
      }
    }
  }

  private static Sums merge(List<Sums> all) {
    Map<Slice, StatisticsTree> trees = new HashMap<>();
    all.forEach(
        sum ->
            sum.trees().forEach((slice, tree) -> trees.merge(slice, tree, StatisticsTree::merge)));
    return new Sums(all.get(0).partition(), trees);
  }
}
