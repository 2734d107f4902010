package mom.job.internal.tables;

import java.util.regex.Pattern;

/** The text of a CSV cell. */
final class CsvCells {
  private static final String FORMULA_STARTS = "=+-@\t\r";
  private static final Pattern SIGN_OR_NUMBER =
      Pattern.compile(" *[+-]((\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?)?");

  private CsvCells() {}

  /** Quotes text as RFC 4180 asks, and also a first cell that a reader could take for a comment. */
  static String quoted(String text, boolean first) {
    boolean needsQuotes = first && text.startsWith("#");
    for (int i = 0; i < text.length(); i++) {
      needsQuotes |= ",\"\r\n".indexOf(text.charAt(i)) >= 0;
    }
    return needsQuotes ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
  static String guard(String text) {
    int first = 0;
    while (first < text.length() && text.charAt(first) == ' ') {
      first++;
    }
    boolean formula =
        first < text.length()
            && FORMULA_STARTS.indexOf(text.charAt(first)) >= 0
            && !SIGN_OR_NUMBER.matcher(text).matches();
    return formula ? "'" + text : text;
  }
}
