package mom.job.internal.command;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import mom.internal.json.Json;
import mom.job.internal.engine.Engine;
import mom.job.internal.storage.Storage;
import mom.job.internal.store.StoredRun;
import org.jspecify.annotations.Nullable;

/** Gathers {@code run.json} while a run goes on. */
final class Manifest {
  private final Instant started = Instant.now();
  private final Map<String, Long> counts = new LinkedHashMap<>();
  private final Map<String, Long> nanos = new LinkedHashMap<>();
  private final Map<String, Object> sections = new LinkedHashMap<>();
  private final Map<String, Object> resolved = new TreeMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final long began = System.nanoTime();
  private long stageBegan = began;

  void count(String name, long count) {
    counts.put(name, count);
  }

  void section(String name, Object content) {
    sections.put(name, content);
  }

  /** Records the value that was used for an option, in case the user gave none. */
  void resolve(String option, Object value) {
    resolved.put(option, value);
  }

  List<String> warnings() {
    return warnings;
  }

  /** Adds the time since the last stage ended to a stage. */
  void endStage(String name) {
    endStage(name, 1);
  }

  /** Adds a share of that time to a stage, and leaves the rest to the next one. */
  void endStage(String name, double share) {
    long spent = (long) (share * (System.nanoTime() - stageBegan));
    nanos.merge(name, spent, Long::sum);
    stageBegan += spent;
  }

  double totalSeconds() {
    return seconds(System.nanoTime() - began);
  }

  private static double seconds(long nanos) {
    return TimeUnit.NANOSECONDS.toMillis(nanos) / 1000.0;
  }

  String toJson(Invocation invocation, Engine engine, List<Storage.Entry> inputs) {
    Map<String, Double> timings = new LinkedHashMap<>();
    nanos.forEach((stage, spent) -> timings.put(stage, seconds(spent)));
    timings.put("total", totalSeconds());
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", StoredRun.FORMAT);
    json.put("product", "mom");
    json.put("version", Version.current());
    json.put("command", invocation.command());
    json.put("started", started);
    json.put("counts", counts);
    json.put("warnings", warnings);
    json.putAll(sections);
    json.put("timings", timings);
    json.put("engine", engine.isSpark() ? "spark" : "threads");
    json.put("cores", engine.cores());
    json.put("kernel", describe(engine.kernelsUsed()));
    Map<String, @Nullable Object> settings = new LinkedHashMap<>(invocation.settings());
    resolved.keySet().removeIf(option -> settings.get(option) != null);
    settings.putAll(resolved);
    json.put("settings", settings);
    json.put("defaulted", resolved.keySet());
    json.put("inputs", inputs.stream().map(Manifest::describe).toList());
    return Json.writeIndented(json);
  }

  /**
   * Executors may differ. The vector kernels come first, so the text begins with them if any ran.
   */
  private static String describe(Set<String> kernels) {
    return kernels.isEmpty()
        ? "none (no model was trained)"
        : kernels.stream().sorted(Comparator.reverseOrder()).collect(Collectors.joining("; "));
  }

  private static Map<String, Object> describe(Storage.Entry file) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("path", file.path());
    json.put("bytes", file.size());
    json.put("modified", Instant.ofEpochMilli(file.modifiedMillis()));
    return json;
  }
}
