package mom.job.internal.command.track;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import mom.internal.json.Json;
import mom.internal.json.JsonValue;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.Attempt;
import mom.job.internal.store.StoredRun;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/** The trackers of all series, by id, and their saved form. Not thread-safe. */
final class Trackers {
  /** The format of the state that is written, and the newest that is read. */
  private static final int FORMAT = 1;

  private final StoredRun stored;
  private final Map<String, TrackedModel> byModel = new HashMap<>();
  private final Map<String, Tracker> bySeries = new TreeMap<>();

  Trackers(StoredRun stored) {
    this.stored = stored;
  }

  private TrackedModel tracked(RegimeModel model) {
    return byModel.computeIfAbsent(model.id(), unused -> new TrackedModel(model));
  }

  /**
   * Returns a series' tracker, which its first row begins.
   *
   * @throws SeriesProblem if it has no model
   */
  Tracker of(String id, @Nullable String pool, Consumer<String> warnings) {
    return bySeries.computeIfAbsent(
        id, unused -> new Tracker(id, tracked(stored.modelFor(id, pool, warnings))));
  }

  String toJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", FORMAT);
    json.put("product", "mom");
    json.put("series", bySeries.values().stream().map(Tracker::toJson).toList());
    return Json.write(json) + "\n";
  }

  /** Goes on from a saved state, which must have been made under the same models. */
  void restore(String text, String file) {
    try {
      JsonValue json = Json.parse(text);
      int format = json.field("format").integer();
      if (format > FORMAT) {
        throw new BadInputException(
            file + " has format " + format + ", which is newer than " + FORMAT + "; upgrade mom");
      }
      for (JsonValue series : json.field("series").items()) {
        String id = series.field("id").text();
        String saved = series.field("model").text();
        RegimeModel model = Attempt.of(id, () -> stored.modelFor(id, saved, warning -> {})).value();
        if (model == null || !tracked(model).digest().equals(series.field("model_digest").text())) {
          throw new BadInputException(
              "%s was saved under another model for series \"%s\"; give that --model, or a new --state file"
                  .formatted(file, id));
        }
        bySeries.put(id, Tracker.of(series, tracked(model)));
      }
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          file + " is not a tracker's state: " + e.getMessage() + "; give a new --state file", e);
    }
  }
}
