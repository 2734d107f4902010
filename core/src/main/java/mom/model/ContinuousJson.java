package mom.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mom.encoding.ContinuousEncoding;
import mom.encoding.EncodingType;
import mom.internal.json.JsonValue;

/** A continuous model as a JSON tree, and back. */
final class ContinuousJson {
  /** A reader of format 1 would misread a continuous model, and this number makes it refuse. */
  static final int FORMAT = 2;

  /**
   * For counts, scale terms, and covariates outside the mean, which a reader of format 2 would
   * misread.
   */
  static final int FORMAT_WITH_PARTS = 3;

  private ContinuousJson() {}

  static Map<String, Object> tree(ContinuousModel model) {
    ContinuousEncoding encoding = model.encoding();
    Map<String, Object> json = new LinkedHashMap<>();
    boolean plain =
        encoding.transitionCovariates().isEmpty()
            && encoding.scaleCovariates().isEmpty()
            && model.emission().hasScale()
            && model.scaleTerms().isEmpty();
    json.put("format", plain ? FORMAT : FORMAT_WITH_PARTS);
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
    if (model.emission().hasScale()) {
      json.put(
          "scale", model.parts.regressions.stream().map(state -> List.of(state.scale())).toList());
    }
    if (!encoding.transitionCovariates().isEmpty()) {
      json.put("transition_covariates", encoding.transitionCovariates());
      json.put(
          "transition_slopes",
          Arrays.stream(model.parts.transitionSlopes).map(Arrays::asList).toList());
    }
    if (!encoding.scaleCovariates().isEmpty()) {
      json.put("scale_covariates", encoding.scaleCovariates());
      json.put("scale_slopes", model.parts.scaleSlopes);
    }
    if (model.parts.scaleTerms != null) {
      json.put("scale_terms", model.parts.scaleTerms);
      json.put("typical_move", model.typicalMove());
    }
    if (!model.common().isEmpty()) {
      json.put("common", model.common());
    }
    if (model.emission().hasNu()) {
      json.put("nu", model.nu());
    }
    json.put("means", model.parts.columnMeans);
    if (model.parts.columnRanges.length > 0) {
      json.put("ranges", List.of(model.parts.columnRanges));
    }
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
            texts(json, "covariates"),
            scales,
            texts(json, "transition_covariates"),
            texts(json, "scale_covariates"));
    Emission emission = json.field("observations").oneOf(Emission.values());
    ContinuousBuilder builder =
        ContinuousModel.builder(encoding, json.field("p").rows(), regressions(json, emission))
            .emission(
                emission,
                json.optional("nu").map(JsonValue::number).orElse(Double.POSITIVE_INFINITY))
            .transitionSlopes(
                json.optionalItems("transition_slopes").stream()
                    .map(JsonValue::rows)
                    .toArray(double[][][]::new))
            .scaleSlopes(
                json.optionalItems("scale_slopes").stream()
                    .mapToDouble(JsonValue::number)
                    .toArray())
            .mu(json.field("mu").numbers())
            .shared(
                json.optionalItems("shared").stream()
                    .map(name -> name.oneOf(Term.values()))
                    .toList());
    if (json.optional("order").map(JsonValue::integer).orElse(builder.order) != builder.order) {
      throw json.field("order")
          .wrong("contradicts the coefficients, which have " + builder.order + " lag(s)");
    }
    json.optional("id").ifPresent(id -> builder.id(ModelReader.name(id)));
    json.optional("condition_on").ifPresent(count -> builder.conditionOn(count.integer()));
    json.optional("means").ifPresent(means -> builder.columnMeans(means.numbers()));
    json.optional("ranges").ifPresent(ranges -> builder.columnRanges(ranges.rows()));
    json.optional("scale_terms")
        .ifPresent(
            terms ->
                builder
                    .scaleTerms(
                        terms.items().stream()
                            .map(name -> name.oneOf(ScaleTerm.values()))
                            .collect(Collectors.toSet()))
                    .typicalMove(json.field("typical_move").number()));
    Map<String, Double> common = new LinkedHashMap<>();
    json.optional("common")
        .ifPresent(all -> all.entries().forEach((name, value) -> common.put(name, value.number())));
    builder.common(common);
    json.optional("fit").flatMap(ModelReader::fit).ifPresent(builder::fit);
    return builder.build();
  }

  private static List<Regression> regressions(JsonValue json, Emission emission) {
    List<JsonValue> coefficients = json.field("coefficients").items();
    List<double[][]> scales =
        emission.hasScale()
            ? json.field("scale").items().stream().map(JsonValue::rows).toList()
            : Collections.nCopies(coefficients.size(), new double[][] {{1}});
    if (scales.size() != coefficients.size()) {
      throw json.field("scale").wrong("must have one entry for each state, as coefficients does");
    }
    return IntStream.range(0, scales.size())
        .mapToObj(x -> Regression.of(coefficients.get(x).rows(), scales.get(x)))
        .toList();
  }

  private static List<String> texts(JsonValue json, String field) {
    return json.optionalItems(field).stream().map(JsonValue::text).toList();
  }
}
