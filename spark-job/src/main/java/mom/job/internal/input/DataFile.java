package mom.job.internal.input;

import java.io.Serializable;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mom.job.internal.input.columns.NameHint;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * A file to be read.
 *
 * @param id of its series, unless a column gives ids
 * @param idFromFolder whether a folder such as {@code ticker=AAPL} is what {@code --id} names
 * @param maybeNotes whether it was found in a folder beside tables, under a name such as {@code
 *     a.txt} that may hold notes rather than data
 */
public record DataFile(Storage.Entry entry, String id, boolean idFromFolder, boolean maybeNotes)
    implements Serializable {
  static DataFile of(Storage.Entry entry, @Nullable String idOption, boolean maybeNotes) {
    String[] parts = entry.path().split("/", -1);
    for (int i = parts.length - 2; i >= 0 && parts[i].indexOf('=') > 0; i--) {
      String[] pair = parts[i].split("=", 2);
      if (idOption == null ? NameHint.of(pair[0]).isId() : idOption.equalsIgnoreCase(pair[0])) {
        return new DataFile(entry, unescape(pair[1]), idOption != null, maybeNotes);
      }
    }
    String name = withoutGz(entry.name());
    String ending = ending(entry.name());
    return new DataFile(
        entry,
        ending.isEmpty() ? name : name.substring(0, name.length() - ending.length() - 1),
        false,
        maybeNotes);
  }

  /**
   * Returns the ending before any {@code .gz}, in lower case. One letter, as in {@code BRK.B}, is
   * not an ending.
   */
  static String ending(String fileName) {
    String name = withoutGz(fileName);
    int dot = name.lastIndexOf('.');
    return dot <= 0 || name.length() - dot <= 2
        ? ""
        : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  private static String withoutGz(String name) {
    return name.length() > 3 && name.regionMatches(true, name.length() - 3, ".gz", 0, 3)
        ? name.substring(0, name.length() - 3)
        : name;
  }

  /** Hive writes a slash in a folder's name as %2F. */
  private static String unescape(String value) {
    return Pattern.compile("%([0-7][0-9A-F])")
        .matcher(value)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}
