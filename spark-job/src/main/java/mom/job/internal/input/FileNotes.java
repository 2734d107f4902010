package mom.job.internal.input;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Gathers guesses and hints, so that thousands of files make few lines. */
public final class FileNotes {
  private static final int MOST_LINES = 12;

  private final Map<String, Set<String>> filesByNote = new LinkedHashMap<>();

  public void add(String file, String note) {
    filesByNote.computeIfAbsent(note, unused -> new LinkedHashSet<>()).add(file);
  }

  public void tell(Consumer<String> listener) {
    filesByNote.entrySet().stream()
        .limit(MOST_LINES)
        .forEach(note -> listener.accept(files(note.getValue()) + ": " + note.getKey()));
    int more = filesByNote.size() - MOST_LINES;
    if (more > 0) {
      listener.accept("and " + more + " more notes; inspect a file alone to see its own");
    }
  }

  private static String files(Set<String> names) {
    return names.size() <= 3
        ? String.join(", ", names)
        : names.iterator().next() + " and " + (names.size() - 1) + " more files";
  }
}
