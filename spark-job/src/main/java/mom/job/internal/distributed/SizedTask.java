package mom.job.internal.distributed;

import java.util.List;
import java.util.SortedMap;
import mom.internal.em.EmSettings;

/**
 * A job with the size of its data.
 *
 * @param lengths the symbols of each of its series, by series id
 */
public record SizedTask(TrainingTask job, SortedMap<String, Integer> lengths) {
  /** The steps in a piece of a split sequence. */
  static final int PIECE_STEPS = 1 << 18;

  static final int LEAST_PIECES = 4;

  /** A round's fixed cost for each restart, in steps. */
  private static final int OVERHEAD_STEPS = 100;

  String model() {
    return job.model();
  }

  long steps() {
    return lengths.values().stream().mapToLong(Integer::longValue).sum();
  }

  /** Roughly the nanoseconds of one round over all restarts. */
  public double roundCost() {
    return (steps() + OVERHEAD_STEPS) * stepCost(job.searches());
  }

  /** Roughly the nanoseconds that one step of data adds to a round. */
  public static double stepCost(List<EmSettings> searches) {
    return searches.stream()
        .mapToDouble(search -> search.restarts() * (search.states() * search.states() + 2.0))
        .sum();
  }

  /**
   * Splitting multiplies the work by about the states, so it takes more pieces than that to pay.
   */
  boolean isWorthSplitting(int length) {
    int states = job.searches().stream().mapToInt(EmSettings::states).max().orElseThrow();
    return length / PIECE_STEPS >= Math.max(LEAST_PIECES, 2 * states);
  }

  /** An upper estimate of the numbers that one round sends. */
  double roundNumbers() {
    double pairs =
        Math.min(steps() + 1.0, Math.pow(job.alphabet().size(), job.settings().order() + 1));
    return job.searches().stream()
        .mapToDouble(search -> search.restarts() * search.states() * (search.states() + 3 * pairs))
        .sum();
  }
}
