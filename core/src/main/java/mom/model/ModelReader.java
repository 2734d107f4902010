package mom.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import mom.internal.json.JsonValue;

/** A JSON tree as a model. */
final class ModelReader {
  private final Alphabet alphabet;
  private final int states;
  private final int order;
  private final ModelBuilder builder;

  private ModelReader(JsonValue json) {
    alphabet = Alphabet.of(json.field("symbols").items().stream().map(ModelReader::name).toList());
    double[][] p = json.field("p").rows();
    states = p.length;
    order = json.optional("order").map(JsonValue::integer).orElse(1);
    if (order < 1 || order > Model.MAX_ORDER) {
      throw json.field("order").wrong("must be 1 to " + Model.MAX_ORDER);
    }
    builder = Model.builder(alphabet, p).order(order);
  }

  static RegimeModel read(JsonValue json) {
    long format = json.field("format").wholeNumber();
    if (format > ContinuousJson.FORMAT_WITH_PARTS) {
      throw new ModelException(
          "format %s is newer than format %s, which this version reads; upgrade mom"
              .formatted(format, ContinuousJson.FORMAT_WITH_PARTS));
    } else if (format < 1) {
      throw json.field("format").wrong("must be 1 or more");
    }
    return format >= ContinuousJson.FORMAT
        ? ContinuousJson.read(json)
        : new ModelReader(json).complete(json);
  }

  /** Accepts a whole number as a name, since people type bin numbers and codes without quotes. */
  static String name(JsonValue symbol) {
    return symbol.value() instanceof Integer code ? code.toString() : symbol.text();
  }

  private Model complete(JsonValue json) {
    json.optional("id").ifPresent(id -> builder.id(name(id)));
    json.optional("encoding")
        .ifPresent(encoding -> builder.encoding(EncodingJson.read(encoding, alphabet)));
    json.optional("observations").ifPresent(kind -> builder.independent(isIndependent(kind)));
    json.optional("condition_on").ifPresent(count -> builder.conditionOn(count.integer()));
    json.optional("fit").flatMap(ModelReader::fit).ifPresent(builder::fit);
    List<JsonValue> q = byState(json.field("q"));
    List<JsonValue> mu = byState(json.field("mu"));
    List<JsonValue> backoff = json.optional("backoff").map(this::byState).orElse(List.of());
    for (int x = 0; x < states; x++) {
      int state = x;
      histories(
          q.get(x),
          new int[0],
          (history, row) ->
              symbols(row, (y, value) -> builder.q(state, history, y, value.number())));
      histories(
          mu.get(x), new int[0], (history, value) -> builder.mu(state, history, value.number()));
      if (!backoff.isEmpty()) {
        double[] weights = new double[alphabet.size()];
        symbols(backoff.get(x), (y, weight) -> weights[y] = weight.number());
        builder.backoff(x, weights);
      }
    }
    return builder.build();
  }

  private static boolean isIndependent(JsonValue kind) {
    return switch (kind.text()) {
      case "independent" -> true;
      case "markov" -> false;
      default -> throw kind.wrong("must be \"markov\" or \"independent\"");
    };
  }

  private List<JsonValue> byState(JsonValue list) {
    List<JsonValue> items = list.items();
    if (items.size() != states) {
      throw list.wrong("has " + items.size() + " entries, but p has " + states + " states");
    }
    return items;
  }

  private void histories(JsonValue json, int[] prefix, BiConsumer<History, JsonValue> leaf) {
    if (prefix.length == order) {
      leaf.accept(History.of(prefix), json);
      return;
    }
    symbols(
        json,
        (symbol, inner) -> {
          int[] longer = Arrays.copyOf(prefix, prefix.length + 1);
          longer[prefix.length] = symbol;
          histories(inner, longer, leaf);
        });
  }

  private void symbols(JsonValue map, BiConsumer<Integer, JsonValue> entry) {
    map.entries()
        .forEach(
            (name, value) -> {
              int symbol = alphabet.numberOf(name);
              if (symbol < 0) {
                throw map.wrong(
                    "names the unknown symbol \"" + name + "\", which is not in symbols");
              }
              entry.accept(symbol, value);
            });
  }

  /** Nothing is computed from the record of training, so an incomplete one is ignored. */
  static Optional<FitSummary> fit(JsonValue json) {
    try {
      String stop = json.field("stop").text().toUpperCase(Locale.ROOT).replace('-', '_');
      return Optional.of(
          new FitSummary(
              json.field("log_likelihood").number(),
              json.field("observations").wholeNumber(),
              json.field("parameters").wholeNumber(),
              StopReason.valueOf(stop),
              json.field("restarts").integer(),
              json.field("restarts_at_best").integer(),
              json.field("prior").number(),
              json.field("trace").numbers()));
    } catch (IllegalArgumentException partial) {
      return Optional.empty();
    }
  }
}
