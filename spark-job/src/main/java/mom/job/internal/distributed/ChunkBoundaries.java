package mom.job.internal.distributed;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import mom.internal.em.BoundaryMessages;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Shared;

/** The first half of a round for split sequences: what each chunk must know of the others. */
final class ChunkBoundaries {
  /** One chunk under one request. */
  record Key(int request, DataChunk.Position position) implements Serializable {}

  private record Transfers(Key key, int states, int first, int parameters, double[][] matrices)
      implements Serializable {}

  private ChunkBoundaries() {}

  /** Returns the boundaries of each split chunk, by vector. */
  static Map<Key, BoundaryMessages[]> find(
      Data<WorkUnit> units, Shared<Map<Integer, List<EStepRequest>>> requests, String description) {
    Map<List<Integer>, List<Transfers>> bySequence =
        units
            .filter(unit -> unit.chunk().position().isSplit())
            .flatMap(unit -> transfers(unit, requests.get()))
            .collect(description)
            .stream()
            .collect(
                Collectors.groupingBy(
                    one -> List.of(one.key().request(), one.key().position().shard())));
    Map<Key, BoundaryMessages[]> boundaries = new HashMap<>();
    bySequence.values().forEach(all -> join(all, boundaries));
    return boundaries;
  }

  private static List<Transfers> transfers(
      WorkUnit unit, Map<Integer, List<EStepRequest>> requests) {
    DataChunk chunk = unit.chunk();
    List<Transfers> all = new ArrayList<>();
    for (EStepRequest request : requests.getOrDefault(chunk.position().model(), List.of())) {
      double[][] parameters = request.parameters();
      double[][] own = unit.slice(parameters);
      if (own.length > 0) {
        all.add(
            new Transfers(
                new Key(request.number(), chunk.position()),
                request.states(),
                unit.first(parameters.length),
                parameters.length,
                request.eStep().transfers(chunk.data(), own)));
      }
    }
    return all;
  }

  private static void join(List<Transfers> sequence, Map<Key, BoundaryMessages[]> boundaries) {
    Transfers any = sequence.get(0);
    int parts = any.key().position().parts();
    double[][][] byVector = new double[any.parameters()][parts][];
    BoundaryMessages[][] byPart = new BoundaryMessages[parts][any.parameters()];
    for (Transfers one : sequence) {
      int part = one.key().position().part();
      boundaries.put(one.key(), byPart[part]);
      for (int i = 0; i < one.matrices().length; i++) {
        byVector[one.first() + i][part] = one.matrices()[i];
      }
    }
    for (int vector = 0; vector < any.parameters(); vector++) {
      List<BoundaryMessages> joined =
          BoundaryMessages.join(any.states(), List.of(byVector[vector]));
      for (int part = 0; part < parts; part++) {
        byPart[part][vector] = joined.get(part);
      }
    }
  }
}
