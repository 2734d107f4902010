package mom.job.internal.pipeline.states;

import java.io.Serializable;
import java.util.List;
import mom.internal.em.RestartOutcome;
import mom.job.internal.report.ModelReport;
import mom.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * A model with its final state numbers, and what its states mean on the data.
 *
 * @param agreement the share of rows in the same state as under the earlier model; null without one
 */
public record Described(
    Model model, List<ModelReport.State> states, List<String> warnings, @Nullable Double agreement)
    implements Serializable {

  public ModelReport report(List<RestartOutcome> restarts) {
    return new ModelReport(
        model.id(), model.encoding().columns().get(0).type(), states, warnings, model, restarts);
  }
}
