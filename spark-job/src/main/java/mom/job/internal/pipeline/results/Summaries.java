package mom.job.internal.pipeline.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import mom.diagnostics.StateSummary;
import mom.internal.em.RestartOutcome;
import mom.job.internal.EnumNames;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.pipeline.fit.DescribedModel;
import mom.job.internal.pipeline.fit.Fitted;
import mom.job.internal.report.Flag;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.DriverTable;
import mom.job.internal.tables.Table;
import mom.model.FitSummary;
import mom.training.Trial;
import org.jspecify.annotations.Nullable;

/** The tables with a few rows for each series or model. */
public final class Summaries {
  private Summaries() {}

  /** The columns with which every command's {@code summary} begins. */
  public static DriverTable ofSeries() {
    return new DriverTable("summary")
        .columns(Table.Type.TEXT, "id", "model", "status", "message")
        .columns(Table.Type.INTEGER, "observations", "skipped");
  }

  /** Adds a series' row: the cells of {@link #ofSeries}, then the rest. */
  public static void addSeries(
      DriverTable table, SeriesStatus status, int observations, @Nullable Object... rest) {
    List<@Nullable Object> cells =
        new ArrayList<>(
            Arrays.asList(
                status.id(),
                status.model().orElse(null),
                status.isLive() ? "ok" : "failed",
                status.message().isEmpty() ? null : status.message(),
                observations,
                status.profile().skipped()));
    cells.addAll(Arrays.asList(rest));
    table.add(cells.toArray());
  }

  public static DriverTable series(
      SeriesSet dataset, Map<String, SeriesResult> outcomes, Map<String, Flag> flags) {
    DriverTable table =
        ofSeries()
            .columns(Table.Type.NUMBER, "log_likelihood")
            .columns(Cells.of(dataset.live()).time(), "last_time")
            .columns(Table.Type.INTEGER, "state")
            .columns(Table.Type.NUMBER, "probability", "viterbi_log_probability")
            .columns(Table.Type.INTEGER, "viterbi_x0")
            .columns(Table.Type.TEXT, "viterbi_y0")
            .columns(Table.Type.INTEGER, "steps_in_state")
            .columns(Table.Type.TEXT, "since_previous");
    for (SeriesStatus status : dataset.statuses()) {
      SeriesResult outcome = outcomes.get(status.id());
      String flag = Optional.ofNullable(flags.get(status.id())).map(EnumNames::of).orElse(null);
      if (outcome == null) {
        addSeries(table, status, 0, null, null, null, null, null, null, null, null, flag);
      } else {
        addSeries(
            table,
            status,
            outcome.observations(),
            outcome.logLikelihood(),
            new Table.Time(status.profile().timeKind(), status.profile().lastTime()),
            outcome.state(),
            outcome.probability(),
            outcome.viterbiLogProbability(),
            outcome.viterbiX0(),
            outcome.viterbiY0(),
            Objects.requireNonNull(outcome.report().latest()).steps(),
            flag);
      }
    }
    return table;
  }

  public static DriverTable states(SortedMap<String, DescribedModel> models) {
    DriverTable table =
        new DriverTable("states")
            .columns(Table.Type.TEXT, "model")
            .columns(Table.Type.INTEGER, "state")
            .columns(
                Table.Type.NUMBER,
                "share",
                "expected_duration",
                "mean",
                "volatility",
                "level_mean",
                "level_deviation");
    models.forEach(
        (id, described) -> {
          for (int x = 0; x < described.states().size(); x++) {
            StateSummary state = described.states().get(x);
            table.add(
                id,
                x,
                state.share(),
                state.expectedDuration(),
                Cells.number(state.mean()),
                Cells.number(state.volatility()),
                Cells.number(state.levelMean()),
                Cells.number(state.levelDeviation()));
          }
        });
    return table;
  }

  public static DriverTable restarts(SortedMap<String, Fitted> fits) {
    DriverTable table =
        new DriverTable("restarts")
            .columns(Table.Type.TEXT, "model")
            .columns(Table.Type.INTEGER, "states", "restart")
            .columns(Table.Type.NUMBER, "log_likelihood")
            .columns(Table.Type.INTEGER, "iterations")
            .columns(Table.Type.TEXT, "stop")
            .columns(Table.Type.NUMBER, "objective");
    fits.forEach(
        (id, fit) -> {
          for (RestartOutcome one : fit.restarts()) {
            table.add(
                id,
                one.states(),
                one.restart(),
                one.logLikelihood(),
                one.iterations(),
                one.stop().toString(),
                one.objective());
          }
        });
    return table;
  }

  public static DriverTable selection(SortedMap<String, Fitted> fits) {
    DriverTable table =
        new DriverTable("selection")
            .columns(Table.Type.TEXT, "model")
            .columns(Table.Type.INTEGER, "states", "parameters")
            .columns(Table.Type.NUMBER, "log_likelihood", "aic", "bic", "holdout_log_score")
            .columns(Table.Type.INTEGER, "chosen")
            .columns(Table.Type.NUMBER, "evidence");
    fits.forEach(
        (id, fitted) -> {
          for (Trial trial : fitted.trials()) {
            FitSummary fit = trial.fit();
            int chosen = trial.states() == fitted.model().states() ? 1 : 0;
            table.add(
                id,
                trial.states(),
                fit.parameters(),
                fit.logLikelihood(),
                fit.aic(),
                fit.bic(),
                trial.holdout() == null ? null : trial.holdout().mean(),
                chosen,
                trial.evidence());
          }
        });
    return table;
  }

  /** The series whose state is not the one that they had before. */
  public static DriverTable changes(
      SortedMap<String, SeriesResult> outcomes, Map<String, Integer> previousStates) {
    DriverTable table =
        new DriverTable("changes")
            .columns(Table.Type.TEXT, "id")
            .columns(Table.Type.INTEGER, "previous_state", "state")
            .columns(Table.Type.NUMBER, "probability");
    outcomes.forEach(
        (id, outcome) -> {
          int before = previousStates.getOrDefault(id, outcome.state());
          if (before != outcome.state()) {
            table.add(id, before, outcome.state(), outcome.probability());
          }
        });
    return table;
  }
}
