package mom.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import mom.encoding.Bins;
import mom.encoding.ColumnEncoding;
import mom.encoding.Encoding;
import mom.encoding.EncodingType;
import mom.encoding.Quantiles;
import mom.internal.json.JsonValue;

/** The {@code encoding} field of the model format. */
final class EncodingJson {
  private static final String JOINT = "joint";

  private EncodingJson() {}

  static Map<String, Object> tree(Encoding encoding, Alphabet alphabet) {
    if (encoding.columns().size() == 1) {
      return tree(encoding.columns().get(0), !encoding.symbols().equals(alphabet.names()));
    }
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("type", JOINT);
    json.put("columns", encoding.columns().stream().map(column -> tree(column, true)).toList());
    return json;
  }

  private static Map<String, Object> tree(ColumnEncoding column, boolean listsCategories) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("type", column.type());
    if (column instanceof ColumnEncoding.Binned binned) {
      json.putAll(tree(binned.bins()));
      if (!binned.seriesBins().isEmpty()) {
        Map<String, Object> series = new LinkedHashMap<>();
        binned.seriesBins().forEach((id, bins) -> series.put(id, tree(bins)));
        json.put("series", series);
      }
    } else if (listsCategories) {
      json.put("categories", column.symbols());
    }
    return json;
  }

  private static Map<String, Object> tree(Bins bins) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("edges", bins.edges());
    if (Double.isFinite(bins.minimum()) || Double.isFinite(bins.maximum())) {
      json.put("range", new double[] {bins.minimum(), bins.maximum()});
    }
    List<Object> quantiles = new ArrayList<>();
    for (int bin = 0; bin < bins.size(); bin++) {
      Quantiles own = bins.quantilesOf(bin).orElse(null);
      if (own != null) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("bin", bin);
        entry.put("levels", own.levels());
        entry.put("values", own.values());
        quantiles.add(entry);
      }
    }
    if (!quantiles.isEmpty()) {
      json.put("quantiles", quantiles);
    }
    return json;
  }

  static Encoding read(JsonValue json, Alphabet alphabet) {
    if (!json.field("type").text().equals(JOINT)) {
      return Encoding.of(
          column(
              json,
              () -> json.optional("categories").map(EncodingJson::names).orElse(alphabet.names())));
    }
    return new Encoding(
        json.field("columns").items().stream()
            .map(part -> column(part, () -> names(part.field("categories"))))
            .toList());
  }

  private static List<String> names(JsonValue categories) {
    return Alphabet.of(categories.items().stream().map(JsonValue::text).toList()).names();
  }

  private static ColumnEncoding column(JsonValue json, Supplier<List<String>> categories) {
    EncodingType type = json.field("type").oneOf(EncodingType.values());
    if (type == EncodingType.CATEGORY) {
      return new ColumnEncoding.Categorical(categories.get());
    }
    SortedMap<String, Bins> series = new TreeMap<>();
    json.optional("series")
        .ifPresent(all -> all.entries().forEach((id, own) -> series.put(id, bins(own))));
    return new ColumnEncoding.Binned(type, bins(json), series);
  }

  private static Bins bins(JsonValue json) {
    double[] edges = json.field("edges").numbers();
    double[] range =
        json.optional("range")
            .map(JsonValue::numbers)
            .orElse(new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY});
    if (range.length != 2) {
      throw json.field("range").wrong("must hold a minimum and a maximum");
    }
    try {
      Map<Integer, Quantiles> quantiles = new HashMap<>();
      for (JsonValue own : json.optionalItems("quantiles")) {
        quantiles.put(
            own.field("bin").integer(),
            new Quantiles(own.field("levels").numbers(), own.field("values").numbers()));
      }
      Bins bins = Bins.of(edges).withRange(range[0], range[1]);
      // Edges that were edited by hand leave quantiles behind that describe other bins.
      quantiles
          .entrySet()
          .removeIf(
              own ->
                  bins.binOf(own.getValue().at(0)) != own.getKey()
                      || bins.binOf(own.getValue().at(1)) != own.getKey());
      return bins.withQuantiles(quantiles);
    } catch (IllegalArgumentException e) {
      throw json.wrong("is not valid: " + e.getMessage());
    }
  }
}
