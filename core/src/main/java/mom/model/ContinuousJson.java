package mom.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import mom.encoding.ContinuousEncoding;
import mom.encoding.EncodingType;
import mom.internal.json.JsonValue;

/** A continuous model as a JSON tree, and back. */
final class ContinuousJson {
  /**
   * A number of its own makes a reader of format 1 refuse these models instead of misreading them.
   */
  static final int FORMAT = 2;

  private ContinuousJson() {}

  static Map<String, Object> tree(ContinuousModel model) {
    ContinuousEncoding encoding = model.encoding();
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", FORMAT);
    json.put("id", model.id());
    json.put("observations", model.emission());
    json.put("encode", encoding.values());
    json.put("covariates", encoding.covariates());
    if (!encoding.seriesScales().isEmpty()) {
      json.put("series_scales", encoding.seriesScales());
    }
    json.put("order", model.order());
    json.put("condition_on", model.conditionOn());
    json.put("shared", model.shared());
    json.put("p", List.of(model.transitions()));
    json.put("mu", model.parts.mu);
    json.put(
        "coefficients",
        model.parts.regressions.stream().map(state -> List.of(state.coefficients())).toList());
    json.put(
        "scale", model.parts.regressions.stream().map(state -> List.of(state.scale())).toList());
    if (model.emission() != Emission.GAUSSIAN) {
      json.put("nu", model.nu());
    }
    json.put("means", model.parts.columnMeans);
    model.fit().ifPresent(fit -> json.put("fit", ModelWriter.fit(fit)));
    return json;
  }

  static ContinuousModel read(JsonValue json) {
    SortedMap<String, List<Double>> scales = new TreeMap<>();
    json.optional("series_scales")
        .ifPresent(
            all ->
                all.entries()
                    .forEach(
                        (id, own) ->
                            scales.put(id, Arrays.stream(own.numbers()).boxed().toList())));
    ContinuousEncoding encoding =
        new ContinuousEncoding(
            json.field("encode").items().stream()
                .map(name -> name.oneOf(EncodingType.values()))
                .toList(),
            items(json, "covariates").stream().map(JsonValue::text).toList(),
            scales);
    List<JsonValue> coefficients = json.field("coefficients").items();
    List<JsonValue> scale = json.field("scale").items();
    if (scale.size() != coefficients.size()) {
      throw json.field("scale").wrong("must have one entry for each state, as coefficients does");
    }
    ContinuousBuilder builder =
        ContinuousModel.builder(
                encoding,
                json.field("p").rows(),
                IntStream.range(0, scale.size())
                    .mapToObj(x -> Regression.of(coefficients.get(x).rows(), scale.get(x).rows()))
                    .toList())
            .emission(
                json.field("observations").oneOf(Emission.values()),
                json.optional("nu").map(JsonValue::number).orElse(Double.POSITIVE_INFINITY))
            .mu(json.field("mu").numbers())
            .shared(items(json, "shared").stream().map(name -> name.oneOf(Term.values())).toList());
    if (json.optional("order").map(JsonValue::integer).orElse(builder.order) != builder.order) {
      throw json.field("order")
          .wrong("contradicts the coefficients, which have " + builder.order + " lag(s)");
    }
    json.optional("id").ifPresent(id -> builder.id(ModelReader.name(id)));
    json.optional("condition_on").ifPresent(count -> builder.conditionOn(count.integer()));
    json.optional("means").ifPresent(means -> builder.columnMeans(means.numbers()));
    json.optional("fit").flatMap(ModelReader::fit).ifPresent(builder::fit);
    return builder.build();
  }

  private static List<JsonValue> items(JsonValue json, String field) {
    return json.optional(field).map(JsonValue::items).orElse(List.of());
  }
}
