package mom.job.internal.input.text;

import java.io.Serializable;
import java.util.Locale;
import mom.job.internal.BadInputException;
import mom.job.internal.input.cell.Cell;

/**
 * How a line is cut into cells.
 *
 * @param delimiter a space stands for any run of spaces, and {@link #NONE} for a single column
 * @param spacedQuotes whether spaces stand between delimiters and quotes, which is slower to read
 */
public record CsvDialect(char delimiter, boolean spacedQuotes) implements Serializable {
  /** The delimiters that are tried if none is given. */
  static final String USUAL = "\t;|,";

  /** The delimiter of a single column: the ASCII unit separator, which text never holds. */
  static final char NONE = '\u001F';

  /** The dialect of a text that has this delimiter. */
  static CsvDialect of(char delimiter, String text) {
    boolean spaced =
        text.contains(delimiter + " \"")
            || text.contains("  \"")
            || text.contains("\n \"")
            || text.contains("\" " + delimiter)
            || text.contains("\"  ")
            || text.contains("\" \n")
            || text.contains("\" \r");
    return new CsvDialect(delimiter, spaced && delimiter != ' ' && delimiter != '\t');
  }

  /** Parses {@code --delimiter}. */
  public static char delimiterOf(String option) {
    return switch (option.toLowerCase(Locale.ROOT)) {
      case "tab", "\\t" -> '\t';
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "bar", "pipe" -> '|';
      case "space", "whitespace" -> ' ';
      case "none" -> NONE;
      default -> {
        if (option.length() != 1 || "\"\r\n".contains(option)) {
          throw new BadInputException(
              "--delimiter %s is not one character, nor tab, comma, semicolon, bar, space or none."
                  .formatted(Cell.shown(option)));
        }
        yield option.charAt(0);
      }
    };
  }
}
