package mom.job.internal.pipeline.fit;

import java.io.Serializable;
import java.util.List;
import mom.diagnostics.StateSummary;
import mom.internal.em.RestartOutcome;
import mom.job.internal.report.ModelReport;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * A model with its final state numbers, and what its states mean on the data.
 *
 * @param agreement the share of rows in the same state as under the earlier model; null without one
 */
public record DescribedModel(
    RegimeModel model, List<StateSummary> states, List<String> warnings, @Nullable Double agreement)
    implements Serializable {

  public ModelReport report(List<RestartOutcome> restarts) {
    return new ModelReport(
        model.id(), model.encoding().types().get(0), states, warnings, model, restarts);
  }
}
