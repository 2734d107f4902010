package mom.job.internal.distributed;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mom.internal.discrete.kernel.DiscreteEStep;
import mom.internal.em.BoundaryMessages;
import mom.internal.em.StatisticsTree;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.Shared;
import org.jspecify.annotations.Nullable;

/** One round of E-steps in tasks, for every live search of a wave. */
final class DistributedEStep {
  /** Beyond this many partitions, their sums are combined once more on the way to the driver. */
  private static final int FAN_IN = 16;

  /** One slice of one request's candidates. */
  private record Slice(int request, int firstCandidate) implements Serializable {}

  private record Sums(int partition, Map<Slice, StatisticsTree> trees) implements Serializable {}

  private DistributedEStep() {}

  /**
   * Returns the expected counts by request and candidate.
   *
   * @param requests by the model's number in the wave
   */
  static double[][][] counts(
      Engine engine,
      Data<WorkUnit> portions,
      Map<Integer, List<EStepRequest>> requests,
      boolean hasSplitPieces,
      String description) {
    List<Sums> sums;
    try (Shared<Map<Integer, List<EStepRequest>>> shared = engine.share(requests)) {
      if (hasSplitPieces) {
        try (Shared<Map<ChunkBoundaries.Key, BoundaryMessages[]>> seams =
            engine.share(
                ChunkBoundaries.find(portions, shared, description + ", joining pieces"))) {
          sums = sum(portions, shared, seams, description);
        }
      } else {
        sums = sum(portions, shared, null, description);
      }
    }
    double[][][] counts =
        requests.values().stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparingInt(EStepRequest::number))
            .map(request -> new double[request.candidates().length][])
            .toArray(double[][][]::new);
    merge(sums)
        .trees()
        .forEach(
            (slice, tree) -> {
              double[][] total = tree.total();
              System.arraycopy(
                  total, 0, counts[slice.request()], slice.firstCandidate(), total.length);
            });
    return counts;
  }

  private static List<Sums> sum(
      Data<WorkUnit> portions,
      Shared<Map<Integer, List<EStepRequest>>> requests,
      @Nullable Shared<Map<ChunkBoundaries.Key, BoundaryMessages[]>> seams,
      String description) {
    Data<Sums> sums =
        portions.mapPartitions(
            (partition, own) -> {
              Sums sum = new Sums(partition, new HashMap<>());
              own.forEachRemaining(
                  portion ->
                      add(portion, requests.get(), seams == null ? Map.of() : seams.get(), sum));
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
      WorkUnit portion,
      Map<Integer, List<EStepRequest>> requests,
      Map<ChunkBoundaries.Key, BoundaryMessages[]> seams,
      Sums sum) {
    DataChunk piece = portion.piece();
    for (EStepRequest request : requests.getOrDefault(piece.place().model(), List.of())) {
      double[][] own = portion.slice(request.candidates());
      if (own.length > 0) {
        BoundaryMessages[] between =
            seams.get(new ChunkBoundaries.Key(request.number(), piece.place()));
        DiscreteEStep expectation = DiscreteEStep.ofThread();
        sum.trees()
            .computeIfAbsent(
                new Slice(request.number(), portion.first(request.candidates().length)),
                unused -> new StatisticsTree(portion.seat().leaves()))
            .add(
                portion.seat().leaf(),
                between == null
                    ? expectation.counts(request.layout(), piece.data(), own)
                    : expectation.counts(
                        request.layout(), piece.stretches(), own, portion.slice(between)));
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
