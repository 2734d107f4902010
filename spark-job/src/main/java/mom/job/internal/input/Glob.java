package mom.job.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import mom.job.internal.storage.Storage;

/** Expands {@code * ** ? [a-z] {a,b}} in a path of any store. */
final class Glob {
  /** Where Spark and Hadoop keep the output of tasks that may yet fail or be repeated. */
  private static final String UNCOMMITTED = "_temporary";

  private Glob() {}

  static boolean isPattern(String path) {
    return path.chars().anyMatch(c -> "*?[{".indexOf(c) >= 0);
  }

  static List<Storage.Entry> expand(Storage storage, FolderLister lister, String pattern)
      throws IOException {
    List<String> parts = List.of(pattern.split("/", -1));
    int fixed = 0;
    while (!isPattern(parts.get(fixed))) {
      fixed++;
    }
    String folder = fixed == 0 ? "." : String.join("/", parts.subList(0, fixed)) + "/";
    List<Storage.Entry> found = new ArrayList<>();
    if (storage.isFolder(folder)) {
      List<String> rest = parts.stream().skip(fixed).filter(part -> !part.isEmpty()).toList();
      walk(lister, folder, rest, 0, found);
    }
    return found;
  }

  private static void walk(
      FolderLister lister, String folder, List<String> parts, int depth, List<Storage.Entry> found)
      throws IOException {
    String part = parts.get(0);
    List<String> rest = parts.subList(1, parts.size());
    boolean anyDepth = part.equals("**") && !rest.isEmpty();
    if (anyDepth) {
      walk(lister, folder, rest, depth, found);
    }
    Pattern names = compile(part);
    List<Storage.Entry> matches =
        lister.list(folder).stream()
            .filter(entry -> part.startsWith(".") || !entry.name().startsWith("."))
            .filter(entry -> part.equals(UNCOMMITTED) || !entry.name().equals(UNCOMMITTED))
            .filter(entry -> entry.name().equals(part) || names.matcher(entry.name()).matches())
            .toList();
    if (rest.isEmpty()) {
      found.addAll(matches);
    } else if (depth < InputLimits.FOLDER_DEPTH) {
      List<String> folders =
          matches.stream().filter(Storage.Entry::folder).map(Storage.Entry::path).toList();
      folders.forEach(below -> lister.listAhead(below, entry -> false));
      for (String below : folders) {
        walk(lister, below, anyDepth ? parts : rest, depth + 1, found);
      }
    }
  }

  private static Pattern compile(String part) {
    StringBuilder regex = new StringBuilder();
    boolean inSet = false;
    int braces = 0;
    for (int i = 0; i < part.length(); i++) {
      char c = part.charAt(i);
      inSet = c == '[' || (inSet && c != ']');
      braces += c == '{' ? 1 : c == '}' ? -1 : 0;
      regex.append(
          switch (c) {
            case '*' -> ".*";
            case '?' -> ".";
            case '{' -> "(?:";
            case '}' -> ")";
            case ',' -> braces > 0 ? "|" : ",";
            case '!' -> inSet && part.charAt(i - 1) == '[' ? "^" : "!";
            case '[', ']', '-' -> String.valueOf(c);
            default -> c < 128 && !Character.isLetterOrDigit(c) ? "\\" + c : String.valueOf(c);
          });
    }
    try {
      return Pattern.compile(regex.toString(), Pattern.DOTALL);
    } catch (IllegalArgumentException unbalanced) {
      return Pattern.compile(Pattern.quote(part));
    }
  }
}
