package mom.job.internal.dataset;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How series get the ids of their models, and their limit on gaps. */
public record Assignment(@Nullable MaxGap maxGap, Assignment.Rule rule) implements Serializable {
  /** Names a series' model, or throws a {@link SeriesProblem}. */
  @FunctionalInterface
  public interface Rule extends Serializable {
    String modelOf(Series series, Consumer<String> warnings);
  }

  /** Returns a series in which a change across a longer gap than the limit is missing. */
  public Series limitGaps(Series series) {
    return maxGap == null ? series : series.withMaxGap(maxGap.length());
  }

  /** Returns the id of a series' model, or null if the series fails before it has one. */
  public @Nullable String modelOf(Series series) {
    return series.failure() != null || series.length() == 0
        ? null
        : Attempt.of(series.id(), () -> assign(series, warning -> {})).value();
  }

  /** Returns a series' status, with its model unless it has failed. */
  public SeriesStatus status(Series series) {
    SeriesStatus status = new SeriesStatus(series);
    Optional.ofNullable(status.attempt(() -> assign(series, status::warn)))
        .ifPresent(status::assign);
    return status;
  }

  private String assign(Series series, Consumer<String> warnings) {
    if (maxGap != null) {
      maxGap.checkUnit(series.timeKind());
    }
    return rule.modelOf(series, warnings);
  }
}
