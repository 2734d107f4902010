package mom.job.internal.input;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Looks up the rows of a small table by id. An empty id stands for every series. */
final class IdKeys {
  private IdKeys() {}

  /** macOS may store an accent in a file's name, and so in an id, as a character of its own. */
  static String of(String id) {
    return Normalizer.normalize(id, Normalizer.Form.NFC);
  }

  /** Returns the rows for every series, and then a series' own. */
  static <T> Stream<T> rowsOf(Map<String, List<T>> byKey, String id) {
    return Stream.of("", of(id))
        .distinct()
        .flatMap(key -> byKey.getOrDefault(key, List.of()).stream());
  }
}
