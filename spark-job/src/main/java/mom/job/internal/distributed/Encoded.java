package mom.job.internal.distributed;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import mom.model.Sequence;

/** One series as symbols, with the model that it trains. */
public record Encoded(String model, String series, Sequence sequence) implements Serializable {
  /** The sequences by their series' ids, which is the order in which their counts are added. */
  static List<Sequence> inOrder(List<Encoded> group) {
    return group.stream()
        .sorted(Comparator.comparing(Encoded::series))
        .map(Encoded::sequence)
        .toList();
  }
}
