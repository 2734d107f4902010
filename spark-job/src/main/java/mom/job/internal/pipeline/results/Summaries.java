package mom.job.internal.pipeline.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import mom.inference.Viterbi;
import mom.job.internal.EnumNames;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.engine.Fn;
import mom.job.internal.report.Band;
import mom.job.internal.report.Latest;
import mom.job.internal.store.SeriesRecord;
import mom.job.internal.store.StoredModels;
import mom.job.internal.store.StoredRun;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.Table;
import mom.model.ModelJson;
import org.jspecify.annotations.Nullable;

/** The tables and files with at most one row for each id. */
public final class Summaries {
  private Summaries() {}

  /** The columns with which every command's {@code summary} begins. */
  public static Table.Columns columns(Cells cells) {
    return new Table.Columns()
        .add(Table.Type.TEXT, "id", "model", "status", "message")
        .add(Table.Type.INTEGER, "observations", "skipped")
        .add(Table.Type.NUMBER, "log_likelihood")
        .add(cells.time(), "last_time")
        .add(Table.Type.INTEGER, "state")
        .add(Table.Type.NUMBER, "probability");
  }

  /** Adds a series' row. The rest are its cells from {@code state} on. */
  public static void add(
      Table.Rows rows,
      SeriesStatus status,
      long observations,
      @Nullable Double logLikelihood,
      @Nullable Object... rest) {
    String message = status.message();
    List<@Nullable Object> cells =
        new ArrayList<>(
            Arrays.asList(
                status.id(),
                status.model().orElse(null),
                status.isLive() ? "ok" : "failed",
                message.isEmpty() ? null : message,
                observations,
                status.profile().skipped(),
                logLikelihood,
                status.isLive()
                    ? new Table.Time(status.profile().timeKind(), status.profile().lastTime())
                    : null));
    cells.addAll(Arrays.asList(rest));
    rows.add(cells.toArray());
  }

  static Table<SeriesResult> summary(Cells cells) {
    return columns(cells)
        .add(Table.Type.NUMBER, "viterbi_log_probability")
        .add(Table.Type.INTEGER, "viterbi_x0")
        .add(Table.Type.TEXT, "viterbi_y0")
        .add(Table.Type.INTEGER, "steps_in_state")
        .add(Table.Type.TEXT, "since_previous")
        .add(Table.Type.INTEGER, "unchanged")
        .add(Table.Type.TEXT, "band")
        .add(Table.Type.INTEGER, "steps_in_band")
        .table("summary", Summaries::addSummary);
  }

  private static void addSummary(Table.Rows rows, SeriesResult result) {
    SeriesStatus status = result.status();
    Decoded decoded = result.decoded();
    String flag = Optional.ofNullable(result.change().flag()).map(EnumNames::of).orElse(null);
    if (status != null && decoded == null) {
      add(rows, status, 0, null, null, null, null, null, null, null, flag);
    } else if (status != null && decoded != null) {
      Viterbi viterbi = decoded.viterbi();
      Latest latest = Objects.requireNonNull(decoded.report().latest());
      String band = Band.of(decoded.model(), decoded.state()).name();
      add(
          rows,
          status,
          decoded.encoded().scored(),
          decoded.logLikelihood(),
          decoded.state(),
          decoded.probability(),
          viterbi.logProbability(),
          viterbi.x0().isPresent() ? viterbi.x0().getAsInt() : null,
          viterbi.y0Names().map(names -> String.join(" ", names)).orElse(null),
          latest.steps(),
          flag,
          decoded.unchanged(),
          band,
          band == null ? null : latest.spell().steps());
    }
  }

  /** The series that have left the band of states that they were in before. */
  static Table<SeriesResult> changes() {
    return new Table.Columns()
        .add(Table.Type.TEXT, "id")
        .add(Table.Type.INTEGER, "previous_state", "state")
        .add(Table.Type.NUMBER, "probability")
        .add(Table.Type.TEXT, "previous_band", "band")
        .table(
            "changes",
            (rows, result) -> {
              Decoded decoded = result.decoded();
              if (decoded != null && result.changedState()) {
                rows.add(
                    result.id(),
                    result.change().previousState(),
                    decoded.state(),
                    decoded.probability(),
                    Band.of(decoded.model(), result.change().previousState()).name(),
                    Band.of(decoded.model(), decoded.state()).name());
              }
            });
  }

  static Table<SeriesResult> records() {
    return lines(
        StoredRun.SERIES, result -> Optional.ofNullable(result.record()).map(SeriesRecord::toJson));
  }

  /**
   * The run's models, and those of the previous run that carried series still have.
   *
   * @param carriedPools the models that series with other ids have carried over
   */
  static Table<SeriesResult> models(@Nullable StoredModels previous, Set<String> carriedPools) {
    return lines(
        StoredRun.MODELS,
        result -> {
          SeriesRecord carried = result.change().carried();
          if (result.model() != null) {
            return Optional.of(ModelJson.format(result.model().model()));
          } else if (previous == null
              || !(carriedPools.contains(result.id())
                  || (carried != null && carried.model().equals(result.id())))) {
            return Optional.empty();
          }
          String json = ModelJson.format(previous.get(result.id()));
          return Optional.of(json.substring(0, json.lastIndexOf('}')) + ",\"carried_over\":true}");
        });
  }

  private static Table<SeriesResult> lines(String file, Fn<SeriesResult, Optional<String>> line) {
    return new Table<>(
        file,
        List.of(),
        result ->
            line.apply(result).stream()
                .<@Nullable Object[]>map(text -> new Object[] {text})
                .toList());
  }
}
