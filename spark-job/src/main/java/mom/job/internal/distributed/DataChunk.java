package mom.job.internal.distributed;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import mom.internal.em.Shard;

/** What one E-step call works on: a shard of whole series, or one part of a split series. */
record DataChunk(DataChunk.Position position, Shard data) implements Serializable {
  /**
   * Where a chunk lies in its model's data.
   *
   * @param model the model's number among those that are trained together
   * @param parts how many chunks its shard was split into
   */
  record Position(int model, int shard, int part, int parts, long steps) implements Serializable {
    static final Comparator<Position> ORDER =
        Comparator.comparingInt(Position::model)
            .thenComparingInt(Position::shard)
            .thenComparingInt(Position::part);

    boolean isSplit() {
      return parts > 1;
    }
  }

  /** Numbers the parts of one shard. */
  static List<DataChunk> of(int model, int shard, List<Shard> parts) {
    return IntStream.range(0, parts.size())
        .mapToObj(
            part ->
                new DataChunk(
                    new Position(model, shard, part, parts.size(), parts.get(part).steps()),
                    parts.get(part)))
        .toList();
  }
}
