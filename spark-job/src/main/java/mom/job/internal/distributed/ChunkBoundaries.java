package mom.job.internal.distributed;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import mom.internal.discrete.kernel.DiscreteEStep;
import mom.internal.em.BoundaryMessages;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Shared;

/** The first half of a round for split sequences: what each piece must know of the others. */
final class ChunkBoundaries {
  /** One piece under one request. */
  record Key(int request, DataChunk.Place place) implements Serializable {}

  private record Transfers(Key key, int states, int first, int candidates, double[][] matrices)
      implements Serializable {}

  private ChunkBoundaries() {}

  /** Returns the seams of each split piece, by candidate. */
  static Map<Key, BoundaryMessages[]> find(
      Data<WorkUnit> portions,
      Shared<Map<Integer, List<EStepRequest>>> requests,
      String description) {
    Map<List<Integer>, List<Transfers>> bySequence =
        portions
            .filter(portion -> portion.piece().place().isSplit())
            .flatMap(portion -> transfers(portion, requests.get()))
            .collect(description)
            .stream()
            .collect(
                Collectors.groupingBy(
                    one -> List.of(one.key().request(), one.key().place().shard())));
    Map<Key, BoundaryMessages[]> seams = new HashMap<>();
    bySequence.values().forEach(all -> join(all, seams));
    return seams;
  }

  private static List<Transfers> transfers(
      WorkUnit portion, Map<Integer, List<EStepRequest>> requests) {
    DataChunk piece = portion.piece();
    List<Transfers> all = new ArrayList<>();
    for (EStepRequest request : requests.getOrDefault(piece.place().model(), List.of())) {
      double[][] candidates = request.candidates();
      double[][] own = portion.slice(candidates);
      if (own.length > 0) {
        all.add(
            new Transfers(
                new Key(request.number(), piece.place()),
                request.layout().states(),
                portion.first(candidates.length),
                candidates.length,
                DiscreteEStep.ofThread().transfers(request.layout(), piece.stretches(), own)));
      }
    }
    return all;
  }

  private static void join(List<Transfers> sequence, Map<Key, BoundaryMessages[]> seams) {
    Transfers any = sequence.get(0);
    int parts = any.key().place().parts();
    double[][][] byCandidate = new double[any.candidates()][parts][];
    BoundaryMessages[][] byPart = new BoundaryMessages[parts][any.candidates()];
    for (Transfers one : sequence) {
      int part = one.key().place().part();
      seams.put(one.key(), byPart[part]);
      for (int i = 0; i < one.matrices().length; i++) {
        byCandidate[one.first() + i][part] = one.matrices()[i];
      }
    }
    for (int candidate = 0; candidate < any.candidates(); candidate++) {
      List<BoundaryMessages> joined =
          BoundaryMessages.join(any.states(), List.of(byCandidate[candidate]));
      for (int part = 0; part < parts; part++) {
        byPart[part][candidate] = joined.get(part);
      }
    }
  }
}
