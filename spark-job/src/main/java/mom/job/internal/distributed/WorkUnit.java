package mom.job.internal.distributed;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import mom.job.internal.dataset.Maps;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.Packing;
import mom.job.internal.engine.Shared;

/**
 * A chunk of data with a slice of its model's restarts. Where a model has too few chunks to fill
 * its share of the cores, each chunk is held once for each slice.
 */
record WorkUnit(DataChunk chunk, WorkUnit.Slot slot) implements Serializable {
  /** Fewer restarts than this in a slice would leave vector lanes empty. */
  private static final int LEAST_RESTARTS_PER_SLICE = 4;

  /**
   * A unit's position in the sums and in the cluster.
   *
   * @param leaf the chunk's number among its model's {@code leaves} chunks
   * @param rank its position among all units
   */
  record Slot(int leaf, int leaves, int slice, int slices, long rank) implements Serializable {}

  /** Spreads the chunks over one partition a core, with equal costs and neighbours together. */
  static Data<WorkUnit> distribute(
      Engine engine,
      int cores,
      Data<DataChunk> chunks,
      List<SizedTask> group,
      List<Runnable> resources) {
    Map<Integer, List<DataChunk.Position>> byModel =
        chunks.map(DataChunk::position).collect("compiling sequences").stream()
            .sorted(DataChunk.Position.ORDER)
            .collect(
                Collectors.groupingBy(
                    DataChunk.Position::model, TreeMap::new, Collectors.toList()));
    double fairShare = group.stream().mapToDouble(SizedTask::roundCost).sum() / cores;
    HashMap<DataChunk.Position, List<Slot>> slots = new HashMap<>();
    List<Double> costs = new ArrayList<>();
    byModel.forEach(
        (model, positions) -> {
          SizedTask sized = group.get(model);
          int slices = slices(sized, positions, fairShare);
          double cost = sized.roundCost();
          long steps = sized.steps();
          for (int slice = 0; slice < slices; slice++) {
            for (int leaf = 0; leaf < positions.size(); leaf++) {
              slots
                  .computeIfAbsent(positions.get(leaf), unused -> new ArrayList<>())
                  .add(new Slot(leaf, positions.size(), slice, slices, costs.size()));
              costs.add(cost * positions.get(leaf).steps() / steps / slices);
            }
          }
        });
    int partitions = Math.min(cores, costs.size());
    Shared<int[]> partitionOf =
        engine.share(
            Packing.inOrder(costs.stream().mapToDouble(Double::doubleValue).toArray(), partitions));
    Shared<HashMap<DataChunk.Position, List<Slot>>> sharedSlots = engine.share(slots);
    resources.add(partitionOf::close);
    resources.add(sharedSlots::close);
    return chunks
        .flatMap(
            chunk ->
                Maps.at(sharedSlots.get(), chunk.position()).stream()
                    .map(slot -> new WorkUnit(chunk, slot))
                    .toList())
        .groupBy(unit -> unit.slot().rank(), partitions, rank -> partitionOf.get()[rank.intValue()])
        .flatMap(same -> same);
  }

  /** A chunk that is over a third of a core's share cannot be packed evenly unless it is sliced. */
  private static int slices(SizedTask sized, List<DataChunk.Position> positions, double fairShare) {
    double largest = positions.stream().mapToLong(DataChunk.Position::steps).max().orElseThrow();
    if (sized.roundCost() * largest / sized.steps() <= fairShare / 3) {
      return 1;
    }
    long coresDue = (long) Math.ceil(sized.roundCost() / fairShare - 1e-9);
    return (int)
        Math.max(
            1, Math.min(coresDue, sized.task().settings().restarts() / LEAST_RESTARTS_PER_SLICE));
  }

  /** This unit's slice of something that has one entry for each vector. */
  <T> T[] slice(T[] byVector) {
    return Arrays.copyOfRange(
        byVector, first(byVector.length), byVector.length * (slot.slice() + 1) / slot.slices());
  }

  int first(int parameters) {
    return parameters * slot.slice() / slot.slices();
  }
}
