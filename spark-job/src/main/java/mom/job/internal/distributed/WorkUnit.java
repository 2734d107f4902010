package mom.job.internal.distributed;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.Packing;
import mom.job.internal.engine.Shared;

/**
 * A piece of data with a slice of its model's candidates. Where a model has fewer pieces than it
 * deserves cores, each piece is held once for each slice.
 */
record WorkUnit(DataChunk piece, WorkUnit.Seat seat) implements Serializable {
  /** Fewer restarts than this in a slice would leave vector lanes empty. */
  private static final int LEAST_RESTARTS_PER_SLICE = 4;

  /**
   * A portion's place in the sums and in the cluster.
   *
   * @param leaf the piece's number among its model's {@code leaves} pieces
   * @param rank its position among all portions
   */
  record Seat(int leaf, int leaves, int slice, int slices, long rank) implements Serializable {}

  /** Spreads the pieces over one partition a core, with equal costs and neighbours together. */
  static Data<WorkUnit> deal(
      Engine engine, Data<DataChunk> pieces, List<SizedTask> wave, List<Runnable> resources) {
    Map<Integer, List<DataChunk.Place>> byModel =
        pieces.map(DataChunk::place).collect("compiling sequences").stream()
            .sorted(DataChunk.Place.ORDER)
            .collect(
                Collectors.groupingBy(DataChunk.Place::model, TreeMap::new, Collectors.toList()));
    double fairShare = wave.stream().mapToDouble(SizedTask::roundCost).sum() / engine.cores();
    HashMap<DataChunk.Place, List<Seat>> seats = new HashMap<>();
    List<Double> costs = new ArrayList<>();
    byModel.forEach(
        (model, places) -> {
          SizedTask load = wave.get(model);
          int slices = slices(load, places, fairShare);
          for (int slice = 0; slice < slices; slice++) {
            for (int leaf = 0; leaf < places.size(); leaf++) {
              seats
                  .computeIfAbsent(places.get(leaf), unused -> new ArrayList<>())
                  .add(new Seat(leaf, places.size(), slice, slices, costs.size()));
              costs.add(load.roundCost() * places.get(leaf).steps() / load.steps() / slices);
            }
          }
        });
    int partitions = Math.min(engine.cores(), costs.size());
    Shared<int[]> partitionOf =
        engine.share(
            Packing.inOrder(costs.stream().mapToDouble(Double::doubleValue).toArray(), partitions));
    Shared<HashMap<DataChunk.Place, List<Seat>>> sharedSeats = engine.share(seats);
    resources.add(partitionOf::close);
    resources.add(sharedSeats::close);
    return pieces
        .flatMap(
            piece ->
                Objects.requireNonNull(sharedSeats.get().get(piece.place())).stream()
                    .map(seat -> new WorkUnit(piece, seat))
                    .toList())
        .groupBy(
            portion -> portion.seat().rank(),
            partitions,
            rank -> partitionOf.get()[rank.intValue()])
        .flatMap(group -> group);
  }

  /** A piece that is over a third of a core's share cannot be packed evenly unless it is sliced. */
  private static int slices(SizedTask load, List<DataChunk.Place> places, double fairShare) {
    double largest = places.stream().mapToLong(DataChunk.Place::steps).max().orElseThrow();
    if (load.roundCost() * largest / load.steps() <= fairShare / 3) {
      return 1;
    }
    long deserved = (long) Math.ceil(load.roundCost() / fairShare - 1e-9);
    return (int)
        Math.max(
            1, Math.min(deserved, load.job().settings().restarts() / LEAST_RESTARTS_PER_SLICE));
  }

  /** This portion's slice of something that has one entry for each candidate. */
  <T> T[] slice(T[] byCandidate) {
    return Arrays.copyOfRange(
        byCandidate,
        first(byCandidate.length),
        byCandidate.length * (seat.slice() + 1) / seat.slices());
  }

  int first(int candidates) {
    return candidates * seat.slice() / seat.slices();
  }
}
