package mom.job.internal.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import mom.diagnostics.StateSummary;
import mom.evaluation.Scores;
import mom.job.internal.dataset.Maps;

/** The data that the page reads as it opens. {@code data.js} reads the same fields. */
final class Overview {
  private static final int MAX_NOTES = 200;

  private Overview() {}

  static Map<String, Object> of(
      RunReport run,
      Collection<SeriesReport> all,
      List<SeriesReport> listed,
      List<ModelReport> models,
      Map<String, StateNames> names) {
    Map<String, Integer> modelNumbers = new HashMap<>();
    models.forEach(model -> modelNumbers.put(model.id(), modelNumbers.size()));
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("command", run.command());
    fields.put("version", run.version());
    fields.put(
        "settings",
        run.settings().entrySet().stream()
            .map(setting -> List.of(setting.getKey(), Text.message(setting.getValue())))
            .toList());
    fields.put("hasPrevious", run.hasPrevious());
    fields.put("recentSteps", SeriesReport.RECENT_STEPS);
    fields.put("counts", counts(run, all));
    fields.put("vanished", notes(run.vanished().stream().sorted().toList()));
    fields.put("warnings", notes(run.warnings()));
    if (run.scores() != null) {
      fields.put("densities", run.scores().densities());
      fields.put("methods", run.scores().methods());
      fields.put("scores", scores(run.scores()));
    } else {
      MarketView.of(all, names).ifPresent(market -> fields.put("market", market));
    }
    fields.put("series", listed.stream().map(one -> row(one, modelNumbers)).toList());
    fields.put(
        "models", models.stream().map(model -> model(model, Maps.at(names, model.id()))).toList());
    return fields;
  }

  private static Map<String, Object> counts(RunReport run, Collection<SeriesReport> all) {
    Map<String, Object> counts = new LinkedHashMap<>();
    counts.put("series", all.size());
    counts.put("changed", all.stream().filter(SeriesReport::changed).count());
    counts.put("failed", all.stream().filter(one -> one.latest() == null).count());
    counts.put("vanished", run.vanished().size());
    counts.put("warnings", run.warnings().size());
    return counts;
  }

  private static List<String> notes(List<String> texts) {
    return texts.stream().limit(MAX_NOTES).map(Text::message).toList();
  }

  private static Map<String, Object> row(SeriesReport series, Map<String, Integer> modelNumbers) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("id", series.id());
    if (!series.message().isEmpty()) {
      fields.put("message", Text.message(series.message()));
    }
    if (!series.flags().isEmpty()) {
      fields.put("flags", new TreeSet<>(series.flags()));
    }
    if (series.previousState() >= 0) {
      fields.put("was", series.previousState());
    }
    Latest latest = series.latest();
    if (latest != null) {
      fields.put("model", modelNumbers.getOrDefault(series.model(), -1));
      fields.put("state", latest.state());
      fields.put("p", Rounded.probability(latest.probability()));
      fields.put("time", latest.time());
      fields.put("steps", latest.steps());
      fields.put("since", latest.since());
      if (series.switchedRecently()) {
        fields.put("recent", true);
      }
      fields.put("strip", runs(latest.strip()));
      fields.put("unit", List.of(latest.unit().noun(), latest.unit().perYear()));
      if (!Double.isNaN(latest.volatility())) {
        fields.put("risk", Rounded.significant(latest.volatility(), latest.quantile01()));
      }
    }
    if (series.scores() != null) {
      fields.put("scores", scores(series.scores()));
    }
    return fields;
  }

  /** Run-length encodes the states: a state, its number of steps, the next state, and so on. */
  private static List<Integer> runs(byte[] strip) {
    List<Integer> runs = new ArrayList<>();
    int start = 0;
    for (int step = 1; step <= strip.length; step++) {
      if (step == strip.length || strip[step] != strip[start]) {
        runs.add((int) strip[start]);
        runs.add(step - start);
        start = step;
      }
    }
    return runs;
  }

  private static List<Object> scores(Scores scores) {
    return List.of(
        scores.observations(),
        Rounded.significant(scores.means()),
        Rounded.significant(scores.standardErrors()),
        scores.backTests().stream()
            .map(test -> List.of(test.level(), Rounded.significant(test.hits())))
            .toList());
  }

  private static List<Object> model(ModelReport model, StateNames names) {
    List<Object> states = new ArrayList<>();
    for (StateSummary state : model.states()) {
      int number = states.size();
      states.add(
          List.of(
              names.name(number),
              names.isVolatile(number),
              Rounded.significant(
                  state.share(),
                  state.expectedDuration(),
                  state.mean(),
                  state.volatility(),
                  state.levelMean(),
                  state.levelDeviation())));
    }
    return List.of(
        model.id(),
        model.encoding(),
        names.hasRegimes(),
        names.order(),
        states,
        notes(model.warnings()));
  }
}
