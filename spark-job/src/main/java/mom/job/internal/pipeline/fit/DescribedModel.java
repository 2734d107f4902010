package mom.job.internal.pipeline.fit;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import mom.diagnostics.StateSummary;
import mom.internal.em.RestartOutcome;
import mom.job.internal.distributed.Plan;
import mom.job.internal.report.ModelReport;
import mom.model.RegimeModel;
import mom.training.StandardErrors;
import mom.training.Trial;
import org.jspecify.annotations.Nullable;

/**
 * A model with its final state numbers, and what its states mean on the data.
 *
 * @param agreement the share of rows in the same state as under the earlier model; null without one
 * @param training null for a stored model
 * @param errors null unless they were asked for
 */
public record DescribedModel(
    RegimeModel model,
    List<StateSummary> states,
    List<String> warnings,
    @Nullable Double agreement,
    @Nullable Training training,
    @Nullable StandardErrors errors)
    implements Serializable {

  /**
   * How a model was trained.
   *
   * @param restarts of every search on the whole data
   * @param trials each number of states that was tried; none if there was no choice
   * @param warm whether it went on from an earlier model
   * @param firstLost whether a restart other than 0 won
   * @param baselines the models that were trained beside it, by their names
   */
  public record Training(
      List<RestartOutcome> restarts,
      List<Trial> trials,
      long eSteps,
      Plan plan,
      boolean warm,
      boolean firstLost,
      Map<String, RegimeModel> baselines)
      implements Serializable {}

  public List<RestartOutcome> restarts() {
    return training == null ? List.of() : training.restarts();
  }

  public List<Trial> trials() {
    return training == null ? List.of() : training.trials();
  }

  public ModelReport report(List<RestartOutcome> restarts) {
    return new ModelReport(
        model.id(), model.encoding().types().get(0), states, warnings, model, restarts);
  }
}
