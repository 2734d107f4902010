package mom.job.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import mom.internal.em.RestartOutcome;
import mom.model.FitSummary;
import mom.model.Model;
import mom.model.RegimeModel;

/** The data behind a model's heat maps and training charts. */
final class ModelView {
  private static final int MAX_TRACE = 200;
  private static final int MAX_RESTARTS = 200;
  private static final int MAX_PARAMETERS = 40;

  private ModelView() {}

  static Map<String, Object> of(RegimeModel model, List<RestartOutcome> restarts) {
    List<double[]> p = new ArrayList<>();
    for (int x = 0; x < model.states(); x++) {
      int from = x;
      double[] row = new double[model.states()];
      Arrays.setAll(row, to -> Rounded.probability(model.p(from, to)));
      p.add(row);
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("p", p);
    if (model instanceof Model discrete) {
      fields.put("q", SymbolTable.of(discrete));
    } else {
      addParameters(fields, model);
    }
    model.fit().ifPresent(fit -> fields.put("fit", fit(fit)));
    fields.put("restarts", restarts(restarts, model.states()));
    return fields;
  }

  /** Adds each parameter's name with its value in each state. The page shows p apart, and no mu. */
  private static void addParameters(Map<String, Object> fields, RegimeModel model) {
    Map<String, double[]> byName = new LinkedHashMap<>();
    for (RegimeModel.NamedValue one : model.parameters()) {
      byName.computeIfAbsent(one.name(), name -> new double[model.states()])[one.state()] =
          one.value();
    }
    byName.keySet().removeAll(Set.of("p", "mu"));
    fields.put("allParameters", byName.size());
    fields.put(
        "parameters",
        byName.entrySet().stream()
            .limit(MAX_PARAMETERS)
            .map(row -> List.of(Text.label(row.getKey()), Rounded.significant(row.getValue())))
            .toList());
  }

  private static Map<String, Object> fit(FitSummary fit) {
    double[] trace = fit.trace();
    // The objective moves most at first, so the first updates are the ones kept singly.
    Buckets fromEnd = new Buckets(trace.length, MAX_TRACE);
    List<Integer> kept =
        IntStream.range(0, fromEnd.count())
            .mapToObj(bucket -> trace.length - 1 - fromEnd.start(bucket))
            .sorted()
            .toList();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("logLikelihood", fit.logLikelihood());
    fields.put("observations", fit.observations());
    fields.put("parameters", fit.parameters());
    fields.put("bic", fit.bic());
    fields.put("stop", fit.stop());
    fields.put("restarts", fit.restarts());
    fields.put("restartsAtBest", fit.restartsAtBest());
    fields.put("prior", fit.prior());
    fields.put("updates", kept);
    fields.put("trace", kept.stream().map(update -> Rounded.to(4, trace[update])).toList());
    return fields;
  }

  /** Lists the restarts with the chosen number of states, best first. */
  private static Map<String, Object> restarts(List<RestartOutcome> all, int states) {
    List<RestartOutcome> sameSize = all.stream().filter(one -> one.states() == states).toList();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("sizes", all.stream().map(RestartOutcome::states).distinct().sorted().toList());
    fields.put("count", sameSize.size());
    fields.put(
        "best",
        sameSize.stream()
            .filter(one -> Double.isFinite(one.logLikelihood()))
            .sorted(
                Comparator.comparingDouble((RestartOutcome one) -> -one.objective())
                    .thenComparingInt(RestartOutcome::restart))
            .limit(MAX_RESTARTS)
            .map(
                one ->
                    List.of(
                        one.restart(),
                        Rounded.to(3, one.logLikelihood()),
                        one.iterations(),
                        one.stop()))
            .toList());
    return fields;
  }
}
