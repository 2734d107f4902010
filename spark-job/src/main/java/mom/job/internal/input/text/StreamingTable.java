package mom.job.internal.input.text;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import mom.job.internal.BadInputException;
import mom.job.internal.input.InputLimits;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.InputOptions.Decimal;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.NumberParser;
import mom.job.internal.input.columns.ColumnRoles;
import mom.job.internal.input.columns.ColumnSample;
import mom.job.internal.input.columns.ColumnSample.Content;
import mom.job.internal.input.columns.NameHint;
import mom.job.internal.input.columns.RoleGuess;
import mom.job.internal.input.columns.RowCells;
import mom.job.internal.input.rows.RowParser.BadCell;
import org.jspecify.annotations.Nullable;

/** A table that arrives line by line. Its layout comes from the header and the first row alone. */
public final class StreamingTable {
  private static final int MOST_TITLES = 20;

  private final DecodingReader text;
  private final BufferedReader in;
  private final InputOptions options;
  private final StringBuilder line = new StringBuilder();
  private long number;
  private boolean afterReturn;
  private CsvDialect dialect = new CsvDialect(CsvDialect.NONE, false);
  private List<String> names = List.of();

  private boolean quoted;

  public StreamingTable(InputStream bytes, InputOptions options) throws IOException {
    this.text = DecodingReader.of(bytes, options.charset);
    this.in = new BufferedReader(text);
    this.options = options;
  }

  /** Reads up to the first row of data, which {@link #row} then gives; null if none comes. */
  public @Nullable ColumnRoles begin() throws IOException {
    if (!advance()) {
      return null;
    }
    String header = line.toString();
    List<String> above = new ArrayList<>();
    while (advance()) {
      CsvDialect own = dialectOf(header);
      TextRow candidate = split(header, own);
      TextRow next = split(line.toString(), dialectOf(line.toString()));
      boolean title =
          candidate.filled() == 1
              && HeaderSearch.knownNames(next) > HeaderSearch.knownNames(candidate)
              && (next.filled() > 1 || ProseLevel.isProse(header));
      if (above.size() < MOST_TITLES
          && (title || (candidate.cells().size() > 1 && continuesHeader(next)))) {
        above.add(line.toString());
        header = title ? line.toString() : header;
        continue;
      }
      dialect = own;
      return roles(candidate, split(line.toString(), own), above);
    }
    return null;
  }

  /** Whether a row continues the header, as the second and third rows from yfinance do. */
  private static boolean continuesHeader(TextRow next) {
    return HeaderSearch.isTickerRow(next)
        || (next.filled() == 1 && NameHint.of(next.cell(0)) == NameHint.DATE);
  }

  private ColumnRoles roles(TextRow header, TextRow first, List<String> above) {
    if (HeaderSearch.knownNames(header) == 0
        && header.cells().stream().anyMatch(NumberParser::isNumberText)) {
      throw new BadInputException(
          "the first line, %s, is not a header. Send the columns' names first."
              .formatted(Cell.shown(String.join(",", header.cells()))));
    }
    names = header.cells();
    List<ColumnSample> columns = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      // yfinance writes Price above its dates.
      boolean index =
          i == 0
              && !above.isEmpty()
              && NameHint.of(names.get(0)) == NameHint.PRICE
              && Content.of(first.cell(0)) == Content.DATE;
      columns.add(ColumnSample.of(i, index ? "Date" : names.get(i), "", List.of(first.cell(i))));
    }
    return RoleGuess.of(columns, options, false);
  }

  private CsvDialect dialectOf(String header) {
    if (options.delimiter != null) {
      return CsvDialect.of(CsvDialect.delimiterOf(options.delimiter), header);
    }
    CsvDialect best = new CsvDialect(CsvDialect.NONE, false);
    int widest = 1;
    for (char delimiter : CsvDialect.USUAL.toCharArray()) {
      CsvDialect candidate = CsvDialect.of(delimiter, header);
      int width = split(header, candidate).cells().size();
      best = width > widest ? candidate : best;
      widest = Math.max(widest, width);
    }
    return best;
  }

  private static TextRow split(String text, CsvDialect dialect) {
    List<TextRow> lines = TextRow.parse(text, dialect, 1);
    return lines.isEmpty() ? TextRow.of(text) : lines.get(0);
  }

  /** Waits for the next line that is neither blank nor a comment; false at the end. */
  public boolean advance() throws IOException {
    while (true) {
      line.setLength(0);
      int c = in.read();
      c = afterReturn && c == '\n' ? in.read() : c;
      if (c < 0) {
        return false;
      }
      for (; c >= 0 && c != '\n' && c != '\r'; c = in.read()) {
        if (line.length() <= InputLimits.ROW_CHARS) {
          line.append((char) c);
        }
      }
      afterReturn = c == '\r';
      number++;
      if (!line.chars().allMatch(each -> each <= ' ' || each == dialect.delimiter())
          && line.indexOf("# ") != 0) {
        return true;
      }
    }
  }

  /** The line's cells; null if it repeats the header. */
  public @Nullable RowCells row() throws IOException, BadCell {
    String whole = line.toString();
    RowCursor row =
        new RowCursor(new StringReader(whole), CsvDialect.of(dialect.delimiter(), whole), 0, false);
    try {
      row.next();
    } catch (MalformedTextException e) {
      throw new BadCell(String.valueOf(e.getMessage()));
    }
    quoted = row.hasQuotes();
    if (row.filledWidth() > names.size()
        || row.width() < names.size() - (names.get(names.size() - 1).isEmpty() ? 1 : 0)) {
      throw new BadCell(
          "has " + row.width() + " cell(s) where the header has " + names.size() + ".");
    }
    return IntStream.range(0, names.size()).allMatch(i -> row.cell(i).is(names.get(i)))
        ? null
        : row;
  }

  public long lineNumber() {
    return number;
  }

  /** A row with commas between its cells and no quotes has no decimal comma. Otherwise null. */
  public @Nullable Decimal decimal() {
    return dialect.delimiter() == ',' && !quoted ? Decimal.POINT : null;
  }

  public boolean garbles(Cell label) {
    return text.garbles(label);
  }
}
