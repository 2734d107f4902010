package mom.job.internal.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Gathers guesses and hints, so that thousands of files make few lines. */
public final class FileNotes {
  private static final int MOST_LINES = 12;

  private final Map<String, List<String>> filesByNote = new LinkedHashMap<>();

  public void add(String file, String note) {
    filesByNote.computeIfAbsent(note, unused -> new ArrayList<>()).add(file);
  }

  public void tell(Consumer<String> listener) {
    filesByNote.entrySet().stream()
        .limit(MOST_LINES)
        .forEach(note -> listener.accept(files(note.getValue()) + ": " + note.getKey()));
    if (filesByNote.size() > MOST_LINES) {
      listener.accept(
          "and "
              + (filesByNote.size() - MOST_LINES)
              + " more notes; inspect a file alone to see its own");
    }
  }

  private static String files(List<String> names) {
    return names.size() <= 3
        ? String.join(", ", names)
        : names.get(0) + " and " + (names.size() - 1) + " more files";
  }
}
