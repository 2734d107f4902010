package mom.job.internal.report;

import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Bounds the page and the driver's memory, whatever the number of series.
 *
 * <p>Series are first recorded without detail. Those that {@link #choose} picks are then recorded
 * again, with {@link #points}.
 *
 * @param series how many the run has
 */
public record DetailBudget(int series) implements Serializable {
  static final int MAX_DETAILS = 500;
  private static final int MAX_POINTS = 20_000;
  private static final int TOTAL_POINTS = 300_000;

  /** What needs attention comes first; ties go by id. */
  static final Comparator<SeriesReport> PRIORITY =
      Comparator.comparingInt(DetailBudget::rank).thenComparing(SeriesReport::id);

  /** The most points in the charts of a series with detail. */
  public int points() {
    return Math.min(MAX_POINTS, TOTAL_POINTS / Math.max(1, Math.min(series, MAX_DETAILS)));
  }

  /** The ids of the series that get detail: changed, then flagged, then recently switched. */
  public static Set<String> choose(Collection<SeriesReport> all) {
    return all.stream()
        .filter(one -> one.latest() != null)
        .sorted(PRIORITY)
        .limit(MAX_DETAILS)
        .map(SeriesReport::id)
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static int rank(SeriesReport one) {
    if (one.changed()) {
      return 0;
    }
    if (one.latest() == null) {
      return 1;
    }
    if (!one.flags().isEmpty()) {
      return 2;
    }
    return one.switchedRecently() ? 3 : 4;
  }
}
