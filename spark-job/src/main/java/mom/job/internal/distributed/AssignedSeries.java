package mom.job.internal.distributed;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import mom.internal.em.TrainingSeries;

/** One series, with the model that it trains. */
public record AssignedSeries(String model, TrainingSeries series) implements Serializable {
  public String id() {
    return series.id();
  }

  /** The series by their ids, which is the order in which their statistics are added. */
  public static List<TrainingSeries> inOrder(List<AssignedSeries> group) {
    return group.stream()
        .map(AssignedSeries::series)
        .sorted(Comparator.comparing(TrainingSeries::id))
        .toList();
  }
}
