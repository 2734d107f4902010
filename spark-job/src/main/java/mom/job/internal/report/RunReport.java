package mom.job.internal.report;

import java.util.List;
import java.util.Map;
import mom.evaluation.Scores;
import org.jspecify.annotations.Nullable;

/**
 * The run as a whole. Counts are taken from the series.
 *
 * @param command {@code fit}, {@code apply} or {@code evaluate}
 * @param settings option names and values worth showing, in the map's order
 * @param hasPrevious whether the run was compared with a previous one
 * @param vanished ids that only the previous run had
 * @param scores over all series, for {@code evaluate}
 */
public record RunReport(
    String command,
    String version,
    Map<String, String> settings,
    boolean hasPrevious,
    List<String> vanished,
    List<String> warnings,
    @Nullable Scores scores) {
  static final String FUTURE = "future";

  /** Whether covariates of the steps ahead were given. */
  boolean hasFuture() {
    return settings.containsKey(FUTURE);
  }
}
