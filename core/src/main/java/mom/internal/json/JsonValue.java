package mom.internal.json;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A value that was read, with its place. A request for the wrong type throws an {@link
 * IllegalArgumentException} that names the place.
 */
public record JsonValue(String place, @Nullable Object value) {
  /** Returns a field, unless it is absent or null. */
  public Optional<JsonValue> optional(String name) {
    return Optional.ofNullable(object().get(name))
        .map(field -> new JsonValue(placeOf(name), field));
  }

  public JsonValue field(String name) {
    return optional(name)
        .orElseThrow(
            () -> new IllegalArgumentException("the field " + placeOf(name) + " is missing"));
  }

  private String placeOf(String name) {
    return place.isEmpty() ? name : place + "." + name;
  }

  /** Returns an object's entries, whose keys are data rather than field names. */
  public Map<String, JsonValue> entries() {
    Map<String, JsonValue> entries = new LinkedHashMap<>();
    object()
        .forEach(
            (key, item) ->
                entries.put(key.toString(), new JsonValue(place + "[\"" + key + "\"]", item)));
    return entries;
  }

  public List<JsonValue> items() {
    if (value instanceof List<?> items) {
      return IntStream.range(0, items.size())
          .mapToObj(i -> new JsonValue(place + "[" + i + "]", items.get(i)))
          .toList();
    }
    throw wrong("must be a list in [ ]");
  }

  /** Returns the items of a field; none if it is absent. */
  public List<JsonValue> optionalItems(String name) {
    return optional(name).map(JsonValue::items).orElse(List.of());
  }

  public String text() {
    if (value instanceof String text) {
      return text;
    }
    throw wrong("must be text in double quotes");
  }

  /** Returns a number; the infinities are the strings that {@link Json#write} gives them. */
  public double number() {
    if (value instanceof Number number) {
      return number.doubleValue();
    } else if ("-Infinity".equals(value) || "Infinity".equals(value)) {
      return Double.parseDouble(text());
    }
    throw wrong("must be a number, without quotes");
  }

  public double[] numbers() {
    return items().stream().mapToDouble(JsonValue::number).toArray();
  }

  public double[][] rows() {
    return items().stream().map(JsonValue::numbers).toArray(double[][]::new);
  }

  /** Returns the constant whose {@code toString} is this text. */
  public <T extends Enum<T>> T oneOf(T[] constants) {
    for (T constant : constants) {
      if (constant.toString().equals(text())) {
        return constant;
      }
    }
    throw wrong("is \"" + text() + "\", not one of " + Arrays.toString(constants));
  }

  public long wholeNumber() {
    if (value instanceof Long exact) {
      return exact;
    }
    double number = number();
    if (number != Math.rint(number) || Math.abs(number) > 0x1p53) {
      throw wrong("must be a whole number");
    }
    return (long) number;
  }

  public int integer() {
    long number = wholeNumber();
    if (number != (int) number) {
      throw wrong("is too large");
    }
    return (int) number;
  }

  /** Returns the exception that says what is wrong with this value. */
  public IllegalArgumentException wrong(String problem) {
    return new IllegalArgumentException((place.isEmpty() ? "it" : place) + " " + problem);
  }

  private Map<?, ?> object() {
    if (value instanceof Map<?, ?> fields) {
      return fields;
    }
    throw wrong("must be an object in { }");
  }
}
