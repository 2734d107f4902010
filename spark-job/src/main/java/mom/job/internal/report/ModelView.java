package mom.job.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mom.inference.Inference;
import mom.internal.em.RestartOutcome;
import mom.model.FitSummary;
import mom.model.RegimeModel;

/** The data behind a model's heat maps and training charts. */
final class ModelView {
  private static final int MAX_TRACE = 200;
  private static final int MAX_RESTARTS = 200;
  private static final int MAX_PARAMETERS = 40;
  private static final int CURVE_POINTS = 61;

  /** A row of the table of parameters. */
  private record Parameter(String name, int to) {}

  private ModelView() {}

  static Map<String, Object> of(RegimeModel model, List<RestartOutcome> restarts) {

    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("p", Arrays.stream(model.transitions()).map(Rounded::probabilities).toList());
    model.symbolChain().ifPresent(chain -> fields.put("q", SymbolTable.of(chain)));
    addParameters(fields, model);
    fields.put("switching", switching(model));
    model.fit().ifPresent(fit -> fields.put("fit", fit(fit)));
    fields.put("restarts", restarts(restarts, model.states()));
    return fields;
  }

  /**
   * Adds each parameter with its meaning and its value in each state. The page shows p apart, and
   * no mu.
   */
  private static void addParameters(Map<String, Object> fields, RegimeModel model) {
    Map<Parameter, double[]> rows = new LinkedHashMap<>();
    for (RegimeModel.NamedValue one : model.parameters()) {
      if (!Set.of("p", "mu").contains(one.name())) {
        double[] byState =
            rows.computeIfAbsent(
                new Parameter(one.name(), one.to()),
                unused -> DoubleStream.generate(() -> Double.NaN).limit(model.states()).toArray());
        byState[one.state()] = one.value();
      }
    }
    fields.put("allParameters", rows.size());
    fields.put(
        "parameters",
        rows.entrySet().stream()
            // The slopes of many transitions must not crowd out the states' own parameters.
            .sorted(Comparator.comparingInt(row -> row.getKey().to()))
            .limit(MAX_PARAMETERS)
            .map(
                row ->
                    List.of(
                        Text.label(row.getKey().name()),
                        row.getKey().to(),
                        model.meaningOf(row.getKey().name()),
                        Rounded.significant(row.getValue())))
            .toList());
  }

  /** For each transition covariate, the chance of leaving each state over its range in training. */
  private static List<Map<String, Object>> switching(RegimeModel model) {
    List<RegimeModel.Covariate> covariates = model.transitionCovariates();
    List<Map<String, Object>> curves = new ArrayList<>();
    for (int c = 0; c < covariates.size(); c++) {
      RegimeModel.Covariate one = covariates.get(c);
      if (one.least() < one.greatest()) {
        Inference inference = Inference.of(model);
        double[] values = new double[CURVE_POINTS];
        double[][] leaving = new double[model.states()][CURVE_POINTS];
        for (int i = 0; i < CURVE_POINTS; i++) {
          values[i] = one.least() + (one.greatest() - one.least()) * i / (CURVE_POINTS - 1);
          double[][] p = inference.transitionsAt(c, values[i]);
          for (int x = 0; x < p.length; x++) {
            leaving[x][i] = Rounded.probability(1 - p[x][x]);
          }
        }
        Map<String, Object> curve = new LinkedHashMap<>();
        curve.put("name", Text.label(one.name()));
        curve.put("mean", one.mean());
        curve.put("values", values);
        curve.put("leaving", List.of(leaving));
        curves.add(curve);
      }
    }
    return curves;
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
