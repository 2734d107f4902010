package mom.job.internal.pipeline.results;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import mom.inference.Forecast;
import mom.inference.Inference;
import mom.inference.RegimeFilter;
import mom.job.internal.report.RiskStep;
import mom.model.RegimeModel;

/**
 * Forecasts states and risk, and remembers recent answers. The short series of a large pool mostly
 * end with the same few filters, and a forecast costs far more than such a series does.
 */
public final class Forecasts {
  private static final int MOST_STEPS_KEPT = 1 << 16;

  record Answer(Forecast forecast, List<RiskStep> risk) {}

  private record Question(String model, String filter, String future) {}

  private final ResultOptions options;
  private final Map<Question, Answer> known = new HashMap<>();

  public Forecasts(ResultOptions options) {
    this.options = options;
  }

  /** Takes a filter along with its {@code saved} form. */
  Answer of(
      RegimeModel model, RegimeFilter filter, String saved, String seriesId, double[][] future) {
    int horizon = options.horizon();
    Supplier<Answer> answer =
        () ->
            new Answer(
                filter.forecast(horizon, future),
                Inference.of(model).risk(filter, seriesId, horizon, future).stream()
                    .map(step -> RiskStep.of(step, options.quantiles()))
                    .toList());
    if (model.id().equals(seriesId) || model.encoding().isOwn(seriesId)) {
      return answer.get();
    } else if ((long) known.size() * horizon > MOST_STEPS_KEPT) {
      known.clear();
    }
    return known.computeIfAbsent(
        new Question(model.id(), saved, Arrays.deepToString(future)), unused -> answer.get());
  }
}
