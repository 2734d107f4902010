package mom.job.internal.distributed;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import mom.internal.discrete.kernel.PairShard;
import mom.internal.discrete.pairs.Segment;
import mom.internal.discrete.pairs.SequenceCompiler;

/**
 * What one E-step call works on: a shard of whole sequences, or one part of a split sequence.
 *
 * @param data for a part, a single sequence that holds the part's stretches
 */
record DataChunk(DataChunk.Place place, PairShard data) implements Serializable {

  /**
   * Where a piece lies in its model's data.
   *
   * @param model the model's number in the wave
   * @param parts how many pieces its shard was split into
   */
  record Place(int model, int shard, int part, int parts, long steps) implements Serializable {
    static final Comparator<Place> ORDER =
        Comparator.comparingInt(Place::model)
            .thenComparingInt(Place::shard)
            .thenComparingInt(Place::part);

    boolean isSplit() {
      return parts > 1;
    }
  }

  static List<DataChunk> whole(int model, int shard, PairShard data) {
    return List.of(of(model, shard, 0, 1, data));
  }

  /** Cuts a shard of one sequence between its stretches. */
  static List<DataChunk> split(int model, int shard, PairShard data) {
    List<Segment> stretches = data.sequences().get(0);
    int each = Math.max(1, SizedTask.PIECE_STEPS / SequenceCompiler.SEGMENT_LENGTH);
    int parts = (stretches.size() + each - 1) / each;
    List<DataChunk> pieces = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      List<Segment> own =
          stretches.subList(part * each, Math.min(stretches.size(), (part + 1) * each));
      pieces.add(of(model, shard, part, parts, new PairShard(List.of(List.copyOf(own)))));
    }
    return pieces;
  }

  private static DataChunk of(int model, int shard, int part, int parts, PairShard data) {
    long steps =
        data.sequences().stream()
            .flatMap(List::stream)
            .mapToLong(stretch -> stretch.steps().length)
            .sum();
    return new DataChunk(new Place(model, shard, part, parts, steps), data);
  }

  List<Segment> stretches() {
    return data.sequences().get(0);
  }
}
