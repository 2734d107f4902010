package mom.job.internal.distributed;

import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;
import mom.internal.em.EmSettings;
import mom.internal.em.TrainingTask;

/**
 * A training task with the size of its data.
 *
 * @param lengths the positions of each of its series, by series id
 */
public record SizedTask(TrainingTask task, SortedMap<String, Integer> lengths)
    implements Serializable {
  /** The steps in a chunk of a split sequence. */
  static final int CHUNK_STEPS = 1 << 18;

  static final int LEAST_CHUNKS = 4;

  /** A round's fixed cost for each restart, in steps. */
  private static final int OVERHEAD_STEPS = 100;

  String model() {
    return task.model();
  }

  long steps() {
    return lengths.values().stream().mapToLong(Integer::longValue).sum();
  }

  /** Roughly the nanoseconds of one round over all restarts. */
  public double roundCost() {
    return (steps() + OVERHEAD_STEPS) * stepCost(task.searches());
  }

  /** Roughly the nanoseconds that one step of data adds to a round. */
  public static double stepCost(List<EmSettings> searches) {
    return searches.stream()
        .mapToDouble(search -> search.restarts() * (search.states() * search.states() + 2.0))
        .sum();
  }

  /**
   * Splitting multiplies the work by about the states, so it takes more chunks than that to pay.
   */
  boolean isWorthSplitting(int length) {
    int states = task.searches().stream().mapToInt(EmSettings::states).max().orElseThrow();
    return length / CHUNK_STEPS >= Math.max(LEAST_CHUNKS, 2 * states);
  }

  boolean hasSeriesWorthSplitting() {
    return lengths.values().stream().anyMatch(this::isWorthSplitting);
  }

  /** An upper estimate of the numbers that one round sends. */
  double roundNumbers() {
    return task.searches().stream()
        .mapToDouble(search -> search.restarts() * task.family().roundNumbers(search, steps()))
        .sum();
  }
}
