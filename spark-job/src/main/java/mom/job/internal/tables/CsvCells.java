package mom.job.internal.tables;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text of a CSV cell. */
final class CsvCells {
  private static final String FORMULA_STARTS = "=+-@\t\r";
  private static final Pattern SIGN_OR_NUMBER =
      Pattern.compile(" *[+-]((\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?)?");

  private CsvCells() {}

  static String text(@Nullable Object cell) {
    if (cell instanceof Double number) {
      if (number.isNaN()) {
        throw new IllegalStateException("a table holds NaN");
      }
      // Double.toString gives other digits for some numbers before JDK 19.
      return NumberOutput.toString(number.doubleValue(), true);
    } else if (cell instanceof Table.Time time) {
      return time.kind().format(time.value());
    }
    return cell == null ? "" : cell.toString();
  }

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
