package mom.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A model as a JSON tree. A history of P symbols nests P maps deep. */
final class ModelWriter {
  private ModelWriter() {}

  static Map<String, Object> tree(Model model) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", ModelJson.FORMAT);
    json.put("id", model.id());
    json.put("symbols", model.alphabet().names());
    json.put("encoding", EncodingJson.tree(model.encoding(), model.alphabet()));
    json.put("order", model.order());
    json.put("observations", model.independent() ? "independent" : "markov");
    if (model.conditionOn() > 0) {
      json.put("condition_on", model.conditionOn());
    }
    json.put("p", List.of(model.transitions()));
    json.put("q", byState(model, x -> q(model, x)));
    json.put(
        "mu",
        byState(model, x -> nested(List.copyOf(model.mu(x).entrySet()), 0, model.alphabet())));
    if (IntStream.range(0, model.states()).anyMatch(x -> model.backoff(x).length > 0)) {
      json.put("backoff", byState(model, x -> backoff(model, x)));
    }
    model.fit().ifPresent(fit -> json.put("fit", fit(fit)));
    return json;
  }

  private static List<Object> byState(Model model, IntFunction<Object> part) {
    return IntStream.range(0, model.states()).mapToObj(part).toList();
  }

  private static Map<String, Object> q(Model model, int state) {
    List<Map.Entry<History, Map<String, Double>>> rows = new ArrayList<>();
    model
        .listedQ(state)
        .forEach(
            (history, row) -> {
              Map<String, Double> named = new LinkedHashMap<>();
              row.forEach((symbol, value) -> named.put(model.alphabet().name(symbol), value));
              rows.add(Map.entry(history, named));
            });
    return nested(rows, 0, model.alphabet());
  }

  private static <T> Map<String, Object> nested(
      List<Map.Entry<History, T>> sorted, int depth, Alphabet alphabet) {
    Map<String, Object> level = new LinkedHashMap<>();
    int from = 0;
    while (from < sorted.size()) {
      History history = sorted.get(from).getKey();
      int to = from + 1;
      while (to < sorted.size() && sorted.get(to).getKey().symbol(depth) == history.symbol(depth)) {
        to++;
      }
      level.put(
          alphabet.name(history.symbol(depth)),
          depth == history.length() - 1
              ? sorted.get(from).getValue()
              : nested(sorted.subList(from, to), depth + 1, alphabet));
      from = to;
    }
    return level;
  }

  private static Map<String, Double> backoff(Model model, int state) {
    Map<String, Double> named = new LinkedHashMap<>();
    double[] weights = model.backoff(state);
    for (int y = 0; y < weights.length; y++) {
      if (weights[y] > 0) {
        named.put(model.alphabet().name(y), weights[y]);
      }
    }
    return named;
  }

  static Map<String, Object> fit(FitSummary fit) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("log_likelihood", fit.logLikelihood());
    json.put("observations", fit.observations());
    json.put("parameters", fit.parameters());
    json.put("aic", fit.aic());
    json.put("bic", fit.bic());
    json.put("iterations", fit.iterations());
    json.put("stop", fit.stop());
    json.put("restarts", fit.restarts());
    json.put("restarts_at_best", fit.restartsAtBest());
    json.put("prior", fit.prior());
    json.put("trace", fit.trace());
    return json;
  }
}
