package mom.job.internal.pipeline.results;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import mom.inference.Inference;
import mom.inference.RegimeFilter;
import mom.job.internal.report.RiskStep;
import mom.model.RegimeModel;

/**
 * Forecasts risk, and remembers recent answers. The short series of a large pool mostly end with
 * the same few filters, and a simulation costs far more than such a series does.
 */
public final class RiskForecasts {
  private static final int MOST_STEPS_KEPT = 1 << 16;

  private record Question(String model, String filter, String future) {}

  private final int horizon;
  private final Map<Question, List<RiskStep>> known = new HashMap<>();

  public RiskForecasts(int horizon) {
    this.horizon = horizon;
  }

  /** The levels must be the same in every call. */
  List<RiskStep> of(
      RegimeModel model,
      RegimeFilter filter,
      String seriesId,
      double[][] future,
      List<Double> levels) {
    Supplier<List<RiskStep>> forecast =
        () ->
            Inference.of(model).risk(filter, seriesId, horizon, future).stream()
                .map(step -> RiskStep.of(step, levels))
                .toList();
    if (model.id().equals(seriesId) || model.encoding().isOwn(seriesId)) {
      return forecast.get();
    } else if ((long) known.size() * horizon > MOST_STEPS_KEPT) {
      known.clear();
    }
    return known.computeIfAbsent(
        new Question(model.id(), filter.save(), Arrays.deepToString(future)),
        unused -> forecast.get());
  }
}
