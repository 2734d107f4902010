package mom.job.internal.store;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import mom.internal.json.Json;
import mom.internal.json.JsonValue;
import mom.job.internal.dataset.SeriesFingerprint;
import mom.job.internal.dataset.SeriesProfile;
import org.jspecify.annotations.Nullable;

/**
 * A line of {@code series.jsonl}: what a later run needs to know of a series' last good result.
 *
 * @param state the likeliest state at its last row
 * @param columns the names of its value columns
 * @param missedRuns how many runs in a row have not had it in their input
 * @param carriedOver whether it is older than its run, in which the series failed or was absent
 * @param last null in runs of the first release, and if its model has been refitted without it
 */
public record SeriesRecord(
    String id,
    String model,
    int state,
    List<String> columns,
    SeriesFingerprint fingerprint,
    int missedRuns,
    boolean carriedOver,
    @Nullable FilterState last)
    implements Serializable {

  public SeriesRecord carried(int runs, boolean sameModel) {
    return new SeriesRecord(
        id, model, state, columns, fingerprint, runs, true, sameModel ? last : null);
  }

  public String toJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("id", id);
    json.put("model", model);
    json.put("state", state);
    json.put("columns", columns);
    json.put("rows", fingerprint.rows());
    json.put("first_time", fingerprint.firstTime());
    json.put("last_time", fingerprint.lastTime());
    json.put("digest", Long.toHexString(fingerprint.digest()));
    json.put("tail_digest", Long.toHexString(fingerprint.tailDigest()));
    json.put("missed_runs", missedRuns);
    if (carriedOver) {
      json.put("carried_over", true);
    }
    return Json.write(last == null ? json : last.addTo(json));
  }

  static SeriesRecord of(JsonValue json) {
    return new SeriesRecord(
        json.field("id").text(),
        json.field("model").text(),
        json.field("state").integer(),
        json.field("columns").items().stream().map(JsonValue::text).toList(),
        new SeriesFingerprint(
            json.field("rows").integer(),
            json.field("first_time").wholeNumber(),
            json.field("last_time").wholeNumber(),
            Long.parseUnsignedLong(json.field("digest").text(), 16),
            Long.parseUnsignedLong(json.field("tail_digest").text(), 16)),
        json.field("missed_runs").integer(),
        json.optional("carried_over").isPresent(),
        json.optional("filter").map(unused -> FilterState.of(json)).orElse(null));
  }

  /** Says so if a series' value columns are not those that it had then. */
  public Optional<String> otherColumns(SeriesProfile profile) {
    List<String> names = profile.columns().stream().map(SeriesProfile.ValueColumn::name).toList();
    return names.equals(columns) || comparable(columns).equals(comparable(names))
        ? Optional.empty()
        : Optional.of(
            "its values come from \"%s\", but its model's came from \"%s\""
                .formatted(String.join(", ", names), String.join(", ", columns)));
  }

  private static String comparable(List<String> names) {
    return String.join("", names).toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
