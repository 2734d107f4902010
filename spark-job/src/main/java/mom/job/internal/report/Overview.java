package mom.job.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mom.diagnostics.StateSummary;
import mom.evaluation.Scores;
import mom.internal.json.Json;
import mom.model.RegimeModel;

/** The data that the page reads as it opens. {@code data.js} reads the same fields. */
final class Overview {
  private static final int MAX_NOTES = 200;

  /** Stands for a model's number in a row. A user's text has escaped quotes, so cannot match. */
  private static final String UNNUMBERED = ",\"model\":-1,";

  private Overview() {}

  static String of(RunReport run, ReportDigest digest, Listing listing) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("command", run.command());
    fields.put("version", run.version());
    fields.put(
        "settings",
        run.settings().entrySet().stream()
            // The page names no path, since it is passed around.
            .filter(setting -> !setting.getKey().equals(RunReport.FUTURE))
            .map(setting -> List.of(setting.getKey(), Text.message(setting.getValue())))
            .toList());
    fields.put("hasPrevious", run.hasPrevious());
    fields.put("hasFuture", run.hasFuture());
    fields.put("recentSteps", SeriesReport.RECENT_STEPS);
    fields.put("counts", counts(run, digest));
    fields.put("vanished", notes(run.vanished().stream().sorted().toList()));
    fields.put("warnings", notes(run.warnings()));
    if (run.scores() != null) {
      fields.put("densities", run.scores().densities());
      fields.put("covariates", notes(run.scores().covariates()));
      fields.put("methods", run.scores().methods());
      fields.put("scores", scores(run.scores()));
    } else {
      digest.market().fields(listing.curve).ifPresent(market -> fields.put("market", market));
    }
    Map<String, Integer> numbers = new HashMap<>();
    listing.models.keySet().forEach(model -> numbers.put(model, numbers.size()));
    String head = Json.write(fields);
    return head.substring(0, head.length() - 1)
        + listing.series.stream()
            .map(
                one ->
                    one.row()
                        .replace(
                            UNNUMBERED,
                            ",\"model\":" + numbers.getOrDefault(one.model(), -1) + ","))
            .collect(Collectors.joining(",", ",\"series\":[", "]"))
        + listing.models.values().stream().collect(Collectors.joining(",", ",\"models\":[", "]}"));
  }

  private static Map<String, Object> counts(RunReport run, ReportDigest digest) {
    Map<String, Object> counts = new LinkedHashMap<>();
    counts.put("series", digest.series());
    counts.put("changed", digest.count(ReportDigest.Attention.CHANGED));
    counts.put("failed", digest.count(ReportDigest.Attention.FAILED));
    counts.put("vanished", run.vanished().size());
    counts.put("warnings", run.warnings().size());
    return counts;
  }

  private static List<String> notes(List<String> texts) {
    return texts.stream().limit(MAX_NOTES).map(Text::message).toList();
  }

  static String row(SeriesReport series) {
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
    if (series.changed()) {
      fields.put("changed", true);
    }
    Latest latest = series.latest();
    if (latest != null) {
      fields.put("model", -1);
      fields.put("state", latest.state());
      fields.put("p", Rounded.probability(latest.spell().probability()));
      fields.put("time", latest.time());
      fields.put("steps", latest.spell().steps());
      fields.put("since", latest.spell().since());
      if (series.switchedRecently()) {
        fields.put("before", latest.spell().before());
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
    return Json.write(fields);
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
            .map(
                test ->
                    List.of(
                        test.level(),
                        Rounded.significant(test.hits()),
                        Rounded.significant(test.kupiec()[0], test.christoffersen()[0])))
            .toList(),
        scores.unchanged());
  }

  static String model(ModelReport model) {
    StateNames names = new StateNames(model);
    List<Object> states = new ArrayList<>();
    for (StateSummary state : model.states()) {
      int number = states.size();
      states.add(
          List.of(
              names.name(number),
              names.isVolatile(number),
              Rounded.significant(
                  state.share(),
                  names.duration(number),
                  state.mean(),
                  state.volatility(),
                  state.levelMean(),
                  state.levelDeviation())));
    }
    return Json.write(
        List.of(
            model.id(),
            model.encoding(),
            names.hasRegimes(),
            names.order(),
            states,
            notes(model.warnings()),
            traits(model.model())));
  }

  /** What the page's words depend on. A trait that a model lacks is left out. */
  private static Map<String, Object> traits(RegimeModel model) {
    Map<String, Object> traits = new LinkedHashMap<>();
    if (model.hasOrderedStates()) {
      traits.put(
          "bands",
          IntStream.range(0, model.states())
              .mapToObj(state -> Band.of(model, state))
              .distinct()
              .map(band -> Arrays.asList(band.name(), band.first(), band.last()))
              .toList());
    }
    if (model.pausesWhileUnchanged()) {
      traits.put("pauses", true);
    }
    if (model.isOfCounts()) {
      traits.put("counts", true);
    }
    if (model.symbolChain().isPresent()) {
      traits.put("coarse", true);
    }
    if (!model.encoding().inputs().isEmpty()) {
      traits.put("hasCovariates", true);
      traits.put(
          "means",
          model.transitionCovariates().stream()
              .map(one -> List.of(Text.label(one.name()), one.mean()))
              .toList());
    }
    return traits;
  }
}
