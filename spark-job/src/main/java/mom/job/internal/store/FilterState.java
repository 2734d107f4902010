package mom.job.internal.store;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import mom.encoding.Values;
import mom.inference.RegimeFilter;
import mom.internal.json.Json;
import mom.internal.json.JsonValue;
import mom.job.internal.BadInputException;
import mom.job.internal.EnumNames;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.TimeKind;
import org.jspecify.annotations.Nullable;

/**
 * Where a series' filter stands after a row, which is all that {@code track} needs to go on.
 *
 * @param timeKind null before the first row
 * @param numbers the last row that was not skipped, by column, with NaN for a category or a missing
 *     value; null before the first
 * @param filter as {@link RegimeFilter#save} gives it
 */
public record FilterState(
    @Nullable TimeKind timeKind, long time, double @Nullable [] numbers, String filter)
    implements Serializable {
  public static FilterState atEnd(Series series, RegimeFilter filter) {
    int last = series.length() - 1;
    double[] numbers =
        series.columns().stream()
            .mapToDouble(
                column -> column instanceof Values.Numbers own ? own.values()[last] : Double.NaN)
            .toArray();
    return new FilterState(series.timeKind(), series.times()[last], numbers, filter.save());
  }

  /** Returns the error for a series whose stored state does not fit its model. */
  public static BadInputException damaged(String id, IllegalArgumentException cause) {
    return new BadInputException(
        "series \"%s\" in the run's %s is damaged: %s"
            .formatted(id, StoredRun.SERIES, cause.getMessage()),
        cause);
  }

  /** Adds the fields to a JSON object. */
  public Map<String, Object> addTo(Map<String, Object> json) {
    if (timeKind != null) {
      json.put("time_kind", EnumNames.of(timeKind));
      json.put("last_time", time);
    }
    if (numbers != null) {
      json.put(
          "last_numbers",
          Arrays.stream(numbers)
              .<@Nullable Double>mapToObj(number -> Double.isNaN(number) ? null : number)
              .toList());
    }
    json.put("filter", new Json.Written(filter));
    return json;
  }

  /**
   * Reads the fields of a JSON object.
   *
   * @throws IllegalArgumentException if they are damaged
   */
  public static FilterState of(JsonValue json) {
    TimeKind kind =
        json.optional("time_kind")
            .map(name -> TimeKind.valueOf(name.text().toUpperCase(Locale.ROOT)))
            .orElse(null);
    return new FilterState(
        kind,
        kind == null ? 0 : json.field("last_time").wholeNumber(),
        json.optional("last_numbers")
            .map(
                all ->
                    all.items().stream()
                        .mapToDouble(item -> item.value() == null ? Double.NaN : item.number())
                        .toArray())
            .orElse(null),
        Json.write(Objects.requireNonNull(json.field("filter").value())));
  }
}
