package mom.job.internal.command.track;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import mom.encoding.EncodingType;
import mom.inference.RegimeFilter;
import mom.internal.json.Json;
import mom.internal.json.JsonValue;
import mom.job.internal.EnumNames;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.pipeline.encode.Columns;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.Table;
import mom.model.Observations;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/** One series' filter, with what it must remember between rows. */
final class Tracker {
  /**
   * What a row gave.
   *
   * @param outcome its name; null if it has none that the model knows
   */
  record Answer(@Nullable String outcome, double logScore) {
    static final Answer NOTHING = new Answer(null, 0);
  }

  private final String id;
  private final TrackedModel tracked;
  private final RegimeFilter filter;
  private double @Nullable [] lastNumbers;
  private Table.@Nullable Time lastTime;

  Tracker(String id, TrackedModel tracked) {
    this.id = id;
    this.tracked = tracked;
    filter = tracked.inference().filter();
  }

  RegimeModel model() {
    return tracked.model();
  }

  double[] probabilities() {
    return filter.probabilities();
  }

  /** The time of a row that brings none. */
  Table.Time nextStep() {
    return new Table.Time(TimeKind.STEP, lastTime == null ? 1 : lastTime.value() + 1);
  }

  /**
   * Whether a time is no later than the last one.
   *
   * @throws SeriesProblem if the two cannot be compared
   */
  boolean hasSeen(Table.Time time) {
    if (lastTime != null && (lastTime.kind() == TimeKind.STEP) != (time.kind() == TimeKind.STEP)) {
      throw new SeriesProblem(
          "the time %s cannot follow %s; step numbers and dates do not mix"
              .formatted(
                  time.kind().format(time.value()), lastTime.kind().format(lastTime.value())));
    }
    return lastTime != null && time.value() <= lastTime.value();
  }

  void reach(Table.Time time) {
    lastTime = time;
  }

  /**
   * Takes in a row, whose values are numbers, texts, or null where they are missing.
   *
   * @throws SeriesProblem for a number without a logarithm, which leaves the tracker as it was
   */
  Answer take(List<@Nullable Object> values) {
    double[] numbers =
        values.stream()
            .mapToDouble(value -> value instanceof Double number ? number : Double.NaN)
            .toArray();
    List<EncodingType> types = model().encoding().types();
    for (int i = 0; i < types.size(); i++) {
      if (types.get(i).isLogarithmic() && numbers[i] <= 0) {
        throw new SeriesProblem(Columns.notPositive(numbers[i], "this line", types.get(i)));
      }
    }
    double[] before = lastNumbers;
    lastNumbers = numbers;
    if (before == null && model().encoding().firstRow() > 0) {
      return Answer.NOTHING;
    }
    Observations row = tracked.encode(id, before == null ? numbers : before, numbers, values);
    return new Answer(model().outcomeAt(row, 0), filter.update(row, 0));
  }

  Map<String, @Nullable Object> toJson() {
    Map<String, @Nullable Object> json = new LinkedHashMap<>();
    json.put("id", id);
    json.put("model", model().id());
    json.put("model_digest", tracked.digest());
    if (lastTime != null) {
      json.put("time_kind", EnumNames.of(lastTime.kind()));
      json.put("last_time", lastTime.value());
    }
    if (lastNumbers != null) {
      json.put("last_numbers", Arrays.stream(lastNumbers).mapToObj(Cells::number).toList());
    }
    json.put("filter", Json.parse(filter.save()).value());
    return json;
  }

  /**
   * Restores a tracker.
   *
   * @throws IllegalArgumentException if the JSON is damaged
   */
  static Tracker of(JsonValue json, TrackedModel tracked) {
    Tracker tracker = new Tracker(json.field("id").text(), tracked);
    tracker.filter.restore(Json.write(Objects.requireNonNull(json.field("filter").value())));
    tracker.lastTime =
        json.optional("time_kind")
            .map(kind -> TimeKind.valueOf(kind.text().toUpperCase(Locale.ROOT)))
            .map(kind -> new Table.Time(kind, json.field("last_time").wholeNumber()))
            .orElse(null);
    Optional<JsonValue> numbers = json.optional("last_numbers");
    if (numbers.isPresent()) {
      List<JsonValue> items = numbers.get().items();
      if (items.size() != tracked.model().encoding().types().size()) {
        throw numbers.get().wrong("does not have one entry for each value column");
      }
      tracker.lastNumbers =
          items.stream()
              .mapToDouble(item -> item.value() == null ? Double.NaN : item.number())
              .toArray();
    }
    return tracker;
  }
}
