package mom.job.internal.input.text;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import mom.job.internal.input.InputLimits;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.columns.RowCells;
import org.jspecify.annotations.Nullable;

/** Walks through a text's rows with FastCSV, making no object for a row or a cell. */
final class RowCursor extends CsvCallbackHandler<RowCursor> implements RowCells {
  private final Cell none = new Cell();
  private final Iterator<RowCursor> rows;
  private final int skipped;
  private Cell[] cells = new Cell[0];
  private int width;
  private int filled;
  private int filledWidth;
  private int chars;
  private long line;
  private boolean quoted;
  private boolean spansLines;
  private @Nullable String excess;

  /** With {@code lenient}, text after a closing quote is let through, as a title may have it. */
  RowCursor(Reader text, CsvDialect dialect, int linesToSkip, boolean lenient) {
    skipped = linesToSkip;
    rows =
        CsvReader.builder()
            .fieldSeparator(dialect.delimiter())
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(lenient && !dialect.spacedQuotes())
            .trimWhitespacesAroundQuotes(dialect.spacedQuotes())
            .maxBufferSize(InputLimits.ROW_CHARS)
            .build(this, new LineFilter(text, linesToSkip, dialect.delimiter() == ' '))
            .iterator();
  }

  /** Moves to the next row, which may be blank. After the last, {@link #line} counts the lines. */
  boolean next() throws IOException {
    try {
      rows.next();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      // FastCSV also wraps what the store or the JVM throws, which says nothing about the text.
      if (e.getCause() instanceof Error cause) {
        throw cause;
      } else if (e.getCause() instanceof RuntimeException cause
          && !(cause instanceof CsvParseException)) {
        throw cause;
      }

      boolean overlong = String.valueOf(e.getCause()).contains("buffer size");
      throw new MalformedTextException(
          line,
          excess != null
              ? excess
              : overlong
                  ? overlong()
                  : "has text after a closing quote, or a quote that is never closed. Double each quote inside a quoted cell.");
    }
    Cell last = cell(width - 1);
    if (last.isEmpty() || last.charAt(last.length() - 1) != LineFilter.END) {
      return true;
    } else if (quoted) {
      throw new MalformedTextException(
          line, "opens a quote that is never closed. Close or remove it.");
    } else if (width > 1 || last.length() > 1 || rows.hasNext()) {
      throw new MalformedTextException(line, "is not text. Check --charset.");
    }
    line--;
    return false;
  }

  static String overlong() {
    return "has more than %s characters, or a quote that is never closed. Check that the file is a table."
        .formatted(InputLimits.ROW_CHARS);
  }

  @Override
  protected void beginRecord(long startingLine) {
    line = startingLine + skipped;
    width = 0;
    filled = 0;
    filledWidth = 0;
    chars = 0;
    quoted = false;
  }

  @Override
  protected void addField(char[] text, int offset, int length, boolean inQuotes) {
    chars += length + 1;
    if (chars > InputLimits.ROW_CHARS || width == InputLimits.COLUMNS) {
      excess =
          width == InputLimits.COLUMNS
              ? "has more than " + InputLimits.COLUMNS + " cells. Give one observation a row."
              : overlong();
      throw new CsvParseException(excess);
    } else if (width == cells.length) {
      cells = Arrays.copyOf(cells, 2 * width + 8);
      Arrays.setAll(cells, i -> i < width ? cells[i] : new Cell());
    }
    for (int i = offset; inQuotes && i < offset + length; i++) {
      spansLines |= text[i] == '\n' || text[i] == '\r';
    }
    quoted |= inQuotes;
    cells[width].set(text, offset, length, inQuotes);
    if (!cells[width++].isEmpty()) {
      filled++;
      filledWidth = width;
    }
  }

  @Override
  protected void setComment(char[] text, int offset, int length) {}

  @Override
  protected void setEmpty() {}

  @Override
  protected RecordType getRecordType() {
    return RecordType.DATA;
  }

  @Override
  protected int getFieldCount() {
    return width;
  }

  @Override
  protected RowCursor buildRecord() {
    return this;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public Cell cell(int column) {
    return column >= 0 && column < width ? cells[column] : none;
  }

  long line() {
    return line;
  }

  /** How many cells are not empty. */
  int filled() {
    return filled;
  }

  /** The width without the empty cells at the end. */
  int filledWidth() {
    return filledWidth;
  }

  boolean hasQuotes() {
    return quoted;
  }

  /** Whether some row so far had a line end inside quotes. */
  boolean spannedLines() {
    return spansLines;
  }
}
