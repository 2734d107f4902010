package mom.job.internal.pipeline.results;

import java.util.Objects;
import mom.diagnostics.StateSummary;
import mom.internal.em.RestartOutcome;
import mom.job.internal.pipeline.fit.DescribedModel;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.Table;
import mom.model.FitSummary;
import mom.model.RegimeModel;
import mom.training.Estimate;
import mom.training.StandardErrors;
import mom.training.Trial;

/** The tables with a few rows for each model. */
final class ModelTables {
  private ModelTables() {}

  /** Lists the parameters, with the standard errors that there are. */
  static Table<DescribedModel> parameters() {
    return new Table.Columns()
        .add(Table.Type.TEXT, "model", "parameter")
        .add(Table.Type.INTEGER, "state", "to")
        .add(Table.Type.NUMBER, "estimate", "standard_error", "lower", "upper")
        .table(
            "parameters",
            (rows, described) -> {
              RegimeModel model = described.model();
              for (Estimate one :
                  Objects.requireNonNullElseGet(
                          described.errors(), () -> StandardErrors.none(model))
                      .estimates()) {
                RegimeModel.NamedValue parameter = one.parameter();
                rows.add(
                    model.id(),
                    parameter.name(),
                    parameter.state(),
                    parameter.to() < 0 ? null : parameter.to(),
                    parameter.value(),
                    Cells.number(one.standardError()),
                    Cells.number(one.lower()),
                    Cells.number(one.upper()));
              }
            });
  }

  static Table<DescribedModel> states() {
    return new Table.Columns()
        .add(Table.Type.TEXT, "model")
        .add(Table.Type.INTEGER, "state")
        .add(
            Table.Type.NUMBER,
            "share",
            "expected_duration",
            "mean",
            "volatility",
            "level_mean",
            "level_deviation")
        .table(
            "states",
            (rows, described) -> {
              for (int x = 0; x < described.states().size(); x++) {
                StateSummary state = described.states().get(x);
                rows.add(
                    described.model().id(),
                    x,
                    state.share(),
                    state.expectedDuration(),
                    Cells.number(state.mean()),
                    Cells.number(state.volatility()),
                    Cells.number(state.levelMean()),
                    Cells.number(state.levelDeviation()));
              }
            });
  }

  static Table<DescribedModel> restarts() {
    return new Table.Columns()
        .add(Table.Type.TEXT, "model")
        .add(Table.Type.INTEGER, "states", "restart")
        .add(Table.Type.NUMBER, "log_likelihood")
        .add(Table.Type.INTEGER, "iterations")
        .add(Table.Type.TEXT, "stop")
        .add(Table.Type.NUMBER, "objective")
        .table(
            "restarts",
            (rows, described) -> {
              for (RestartOutcome one : described.restarts()) {
                rows.add(
                    described.model().id(),
                    one.states(),
                    one.restart(),
                    one.logLikelihood(),
                    one.iterations(),
                    one.stop().toString(),
                    one.objective());
              }
            });
  }

  static Table<DescribedModel> selection() {
    return new Table.Columns()
        .add(Table.Type.TEXT, "model")
        .add(Table.Type.INTEGER, "states", "parameters")
        .add(Table.Type.NUMBER, "log_likelihood", "aic", "bic", "holdout_log_score")
        .add(Table.Type.INTEGER, "chosen")
        .add(Table.Type.NUMBER, "evidence")
        .table(
            "selection",
            (rows, described) -> {
              for (Trial trial : described.trials()) {
                FitSummary fit = trial.fit();
                rows.add(
                    described.model().id(),
                    trial.states(),
                    fit.parameters(),
                    fit.logLikelihood(),
                    fit.aic(),
                    fit.bic(),
                    trial.holdout() == null ? null : trial.holdout().mean(),
                    trial.states() == described.model().states() ? 1 : 0,
                    trial.evidence());
              }
            });
  }
}
