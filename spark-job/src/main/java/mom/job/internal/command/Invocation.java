package mom.job.internal.command;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import mom.job.internal.dataset.Maps;
import mom.job.internal.store.StoredRun;
import org.jspecify.annotations.Nullable;

/**
 * A command as it was given.
 *
 * @param settings every option by its long name: null where it was left to the data, otherwise a
 *     text, number or flag, or a list of them
 * @param given the names of the options that the user set
 */
public record Invocation(
    String command, Map<String, @Nullable Object> settings, Set<String> given) {
  /** These decide where and how fast a run goes, but not what it finds. */
  private static final Set<String> NOT_ABOUT_RESULTS =
      Set.of(
          "output",
          "output-table",
          "overwrite",
          "resume",
          "config",
          "master",
          "deploy-mode",
          "conf",
          "threads",
          "verbose");

  /** The settings that bear on the results, as {@link StoredRun#settings} holds them. */
  SortedMap<String, List<String>> affectingResults() {
    SortedMap<String, List<String>> texts = new TreeMap<>();
    settings.forEach(
        (name, value) -> {
          if (value != null && !NOT_ABOUT_RESULTS.contains(name)) {
            texts.put(name, StoredRun.texts(value));
          }
        });
    return texts;
  }

  /** The names of the options whose values differ from earlier ones. */
  SortedSet<String> changedSince(Map<String, List<String>> earlier) {
    Map<String, List<String>> now = affectingResults();
    return settings.keySet().stream()
        .filter(
            name ->
                !NOT_ABOUT_RESULTS.contains(name)
                    && !Objects.equals(now.get(name), earlier.get(name)))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * What the report shows. It leaves out paths, since the page gets passed around. The report hides
   * that of {@code --future} itself, since it must know that one was given.
   */
  Map<String, String> shown() {
    SortedMap<String, List<String>> chosen = affectingResults();
    chosen.keySet().retainAll(given);
    chosen
        .keySet()
        .removeAll(Set.of("input", "model", "init", "labels", "known-states", "previous"));
    return Maps.transform(chosen, values -> String.join(", ", values));
  }
}
