package mom.job.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The data behind the forecast fan and its table. */
final class RiskView {
  private static final int MAX_STEPS = 250;

  private RiskView() {}

  /** Each field holds one number for each step ahead. */
  static Map<String, Object> of(List<RiskStep> risk) {
    List<RiskStep> shown = risk.subList(0, Math.min(risk.size(), MAX_STEPS));
    Function<ToDoubleFunction<RiskStep>, double[]> byStep =
        measure -> Rounded.significant(shown.stream().mapToDouble(measure).toArray());
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("mean", byStep.apply(RiskStep::mean));
    fields.put("volatility", byStep.apply(RiskStep::volatility));
    for (int percent : RiskStep.PERCENTS) {
      fields.put("quantile" + percent, byStep.apply(step -> step.quantile(percent)));
    }
    for (int percent : new int[] {1, 5}) {
      fields.put("shortfall" + percent, byStep.apply(step -> step.shortfall(percent)));
    }
    return fields;
  }
}
