package mom.job.internal.input.text;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.DateParser;
import mom.job.internal.input.cell.MissingWords;
import mom.job.internal.input.cell.NumberParser;
import mom.job.internal.input.columns.ColumnSample.Content;
import mom.job.internal.input.columns.NameHint;
import org.jspecify.annotations.Nullable;

/** Tells a table's titles and header rows from its first row of data. */
final class HeaderSearch {
  /**
   * The indexes of the header and of the first row of data among the sampled rows.
   *
   * @param header the row that names the columns, or -1
   */
  record HeaderPosition(int header, int firstData) {}

  private static final int MOST_ROWS_ABOVE_DATA = 200;
  private static final int SAMPLED = 40;

  private final List<TextRow> lines;
  private final int width;
  private final Content[] contents;
  private final DateParser dates = new DateParser();
  private final NumberParser numbers = new NumberParser();

  private HeaderSearch(List<TextRow> lines) {
    this.lines = lines;
    List<TextRow> multiCell = lines.stream().filter(line -> line.filled() > 1).toList();
    List<TextRow> rows =
        multiCell.size() * 4 > lines.size() || multiCell.size() > 1 ? multiCell : lines;
    List<TextRow> first = datedIn(rows, 0);
    List<TextRow> second = first.size() == SAMPLED ? first : datedIn(rows, 1);
    List<TextRow> dated = first.size() >= second.size() ? first : second;
    int from = rows.size() / 2;
    List<TextRow> body =
        dated.size() >= Math.min(SAMPLED, Math.max(1, rows.size() / 4))
            ? dated
            : rows.subList(from, Math.min(rows.size(), from + SAMPLED));
    width = TextRow.usualWidth(body);
    contents = new Content[width];
    Arrays.setAll(contents, column -> Content.of(TextRow.column(body, column)));
  }

  private List<TextRow> datedIn(List<TextRow> rows, int column) {
    return rows.stream().filter(line -> isDate(line.cell(column))).limit(SAMPLED).toList();
  }

  /** Finds the header of sequences: a row of dates above a row that has at most one. */
  private @Nullable HeaderPosition rowOfDates() {
    int row =
        IntStream.range(0, lines.size())
            .filter(i -> lines.get(i).filled() > 2)
            .findFirst()
            .orElse(lines.size());
    boolean found =
        row + 1 < lines.size()
            && isMostlyDates(lines.get(row))
            && lines.get(row + 1).cells().stream().filter(this::isDate).count() < 2;
    return found ? new HeaderPosition(row, row + 1) : null;
  }

  private boolean isMostlyDates(TextRow line) {
    long count = line.cells().stream().filter(this::isDate).count();
    return count > 2 && count * 2 > line.filled();
  }

  static HeaderPosition in(List<TextRow> lines, InputOptions options) {
    HeaderSearch search = new HeaderSearch(lines);
    boolean typed =
        search.width > 1
            && !options.sequenceRows
            && Arrays.stream(search.contents).anyMatch(Content::isNumberOrDate);
    HeaderPosition found = search.rowOfDates();
    if (found == null) {
      found = typed ? search.amongTyped() : new WordHeader(lines, search.width, options).find();
    }
    if (options.header == null || options.header == (found.header >= 0)) {
      return found;
    }
    return options.header
        ? new HeaderPosition(found.firstData, found.firstData + 1)
        : new HeaderPosition(-1, found.header);
  }

  private HeaderPosition amongTyped() {
    int header = -1;
    int best = 0;
    int row = 0;
    for (; row < Math.min(lines.size(), MOST_ROWS_ABOVE_DATA); row++) {
      TextRow line = lines.get(row);
      if (isData(row, header >= 0)
          && !(knownNames(lines.get(Math.max(header, 0))) < 2 && isAboveHeader(row))) {
        break;
      }
      int score = headerScore(line);
      if (score > 0 && score >= best && !(header >= 0 && isTickerRow(line))) {
        header = row;
        best = score;
      }
    }
    return new HeaderPosition(header, row);
  }

  /** Known names count most, and then filled cells. A row that does not span the table has 0. */
  private int headerScore(TextRow line) {
    int known = knownNames(line);
    int filled = line.filled();
    boolean half =
        filled * 2 == width && (line.cell(0).isEmpty() || (line.cells().size() == 1 && known > 0));
    boolean spans = filled * 2 > width || half || known > 1;
    return spans && line.filledWidth() <= width + 1 + known * 4
        ? 1 + known * (width + 1) + Math.min(width, filled)
        : 0;
  }

  static boolean isTickerRow(TextRow line) {
    NameHint first = NameHint.of(line.cell(0));
    return (first == NameHint.TICKER || first == NameHint.SYMBOL)
        && knownNames(line) == 1
        && line.filled() > 1;
  }

  /** Whether a row that looks like data is only a dated title, with the header still to come. */
  private boolean isAboveHeader(int row) {
    return lines.get(row).filled() < width
        && IntStream.range(row + 1, Math.min(lines.size(), row + 6))
            .anyMatch(next -> knownNames(lines.get(next)) > 0 && !isData(next, false));
  }

  private boolean isData(int row, boolean belowHeader) {
    TextRow line = lines.get(row);
    int fits = 0;
    int words = 0;
    int first = -1;
    for (int column = 0; column < width; column++) {
      if (contents[column].isNumberOrDate()) {
        first = first < 0 ? column : first;
        Cell cell = Cell.of(line.cell(column));
        if (contents[column] == Content.DATE && dates.isDate(cell)) {
          return first == column || knownNames(line) == 0;
        } else if (numbers.isNumber(cell)) {
          fits++;
        } else if (!cell.isEmpty() && !MissingWords.isUsual(cell)) {
          words++;
        }
      }
    }
    String lead = line.cell(first);
    if (fits == 0) {
      return belowHeader
          && knownNames(line) == 0
          && (recurs(row) || (words == 0 && MissingWords.isUsual(Cell.of(lead))));
    } else if (lead.chars().anyMatch(Character::isDigit)) {
      return belowHeader
          || recurs(row)
          || (line.filled() * 2 >= width
              && !ProseLevel.isProse(lead)
              && !ProseLevel.isProse(line.cell(0)));
    }
    // Numbers may name columns, as Tokyo's tickers and pandas' defaults do.
    boolean names =
        contents[first] == Content.DATE
            || NameHint.of(lead) != NameHint.UNKNOWN
            || (lead.isEmpty() && first == 0);
    return !names
        || (belowHeader
            && knownNames(line) == 0
            && knownNames(lines.get(row - 1)) > 0
            && !ProseLevel.isProse(lead)
            && isData(Math.min(row + 1, lines.size() - 1), false));
  }

  /** Whether a word of the row occurs again further down its column, as ids and categories do. */
  private boolean recurs(int row) {
    for (int column = 0; column < width; column++) {
      String cell = lines.get(row).cell(column);
      if (contents[column] == Content.WORD
          && !cell.isEmpty()
          && TextRow.column(lines, column).lastIndexOf(cell) > row) {
        return true;
      }
    }
    return false;
  }

  private boolean isDate(String text) {
    Cell cell = Cell.of(text);
    return dates.isDate(cell) && !numbers.isNumber(cell);
  }

  /** How many of the row's cells are usual names of columns. */
  static int knownNames(TextRow line) {
    return (int) line.cells().stream().filter(HeaderSearch::isKnownName).count();
  }

  private static boolean isKnownName(String cell) {
    NameHint hint = cell.length() < 40 ? NameHint.of(cell) : NameHint.UNKNOWN;
    return hint != NameHint.UNKNOWN
        // The T of a timestamp is no column called t.
        && !new DateParser().isDate(Cell.of(cell))
        && (hint.isExact() || !ProseLevel.isProse(cell));
  }
}
