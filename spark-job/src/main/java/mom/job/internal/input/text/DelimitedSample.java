package mom.job.internal.input.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import mom.job.internal.BadInputException;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.InputOptions.Decimal;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.DateParser;
import mom.job.internal.input.cell.NumberParser;
import mom.job.internal.input.columns.ColumnSample;
import mom.job.internal.input.columns.ColumnSample.Content;

/** The first rows of a text, split at the delimiter that gives the most regular table. */
record DelimitedSample(CsvDialect dialect, List<TextRow> lines) {
  private static final int LINES = 400;
  private static final int SCORED_CELLS = 8;

  /** A shorter run of rows with numbers may be a block of metadata above the table. */
  private static final int FEWEST_ROWS = 20;

  /** The rows above any second table, whose shape says nothing about the first. */
  List<TextRow> firstTable() {
    if (lines.stream().noneMatch(TextRow::afterBlank)) {
      return lines;
    }
    NumberParser numbers = new NumberParser();
    int run = 0;
    for (int i = 0; i < lines.size(); i++) {
      TextRow line = lines.get(i);
      boolean numeric =
          line.filled() > 1 && line.cells().stream().map(Cell::of).anyMatch(numbers::isNumber);
      if (!numeric
          && line.afterBlank()
          && run >= FEWEST_ROWS
          && !line.cells().equals(lines.get(Math.max(0, i - run - 1)).cells())) {
        return lines.subList(0, i);
      }
      run = numeric ? run + 1 : 0;
    }
    return lines;
  }

  static DelimitedSample of(String text, InputOptions options) {
    if (options.delimiter != null) {
      return split(text, CsvDialect.delimiterOf(options.delimiter));
    }
    List<DelimitedSample> tables = new ArrayList<>();
    for (char delimiter : CsvDialect.USUAL.toCharArray()) {
      if (text.indexOf(delimiter) >= 0) {
        DelimitedSample sample = split(text, delimiter);
        if (sample.isTable()) {
          tables.add(sample);
        }
      }
    }
    if (tables.isEmpty()) {
      DelimitedSample single = split(text, CsvDialect.NONE);
      single.refuseQuotedRows();
      DelimitedSample spaced = text.indexOf(' ') < 0 ? single : split(text, ' ');
      return spaced.isTable() && (options.sequenceRows || spaced.isAligned(single))
          ? spaced
          : single;
    }
    DelimitedSample best =
        tables.stream().max(Comparator.comparingDouble(DelimitedSample::score)).orElseThrow();
    return best.dialect.delimiter() == ',' && best.splitsNumbers(options)
        ? split(text, CsvDialect.NONE)
        : best;
  }

  static DelimitedSample split(String text, char delimiter) {
    CsvDialect dialect = CsvDialect.of(delimiter, text);
    List<TextRow> lines = TextRow.parse(text, dialect, LINES);
    if (dialect.spacedQuotes()) {
      // The spaces may have been inside quotes, or in a title that only the lenient parser takes.
      CsvDialect plain = new CsvDialect(delimiter, false);
      List<TextRow> plainLines = TextRow.parse(text, plain, LINES);
      if (plainLines.size() > lines.size()) {
        return new DelimitedSample(plain, plainLines);
      }
    }
    return new DelimitedSample(dialect, lines);
  }

  private List<TextRow> delimitedLines() {
    return lines.stream().filter(line -> line.cells().size() > 1).toList();
  }

  /** Whether the delimiter is in most lines, or in two that hold data among titles and notes. */
  private boolean isTable() {
    List<TextRow> delimited = delimitedLines();
    return delimited.size() * 2 > lines.size()
        || (delimited.size() > 1
            && (Content.of(TextRow.column(delimited, 0)) == Content.DATE
                || lines.size() < 4 * delimited.size()));
  }

  /** Counts the lines of equal width, and more so the more of their cells are numbers or dates. */
  private double score() {
    int width = TextRow.usualWidth(delimitedLines());
    NumberParser numbers = new NumberParser();
    DateParser dates = new DateParser();
    Cell cell = new Cell();
    int scored = Math.min(width, SCORED_CELLS);
    double score = 0;
    for (TextRow line : lines) {
      if (line.cells().size() == width && line.filled() > 1) {
        score++;
        for (int i = 0; i < scored; i++) {
          score +=
              numbers.isNumber(cell.set(line.cell(i))) || dates.isDate(cell) ? 1.0 / scored : 0;
        }
      }
    }
    return score;
  }

  /** A spreadsheet that took each line for one cell saves each whole row in quotes. */
  private void refuseQuotedRows() {
    if (lines.size() > 1
        && lines.stream().allMatch(line -> line.quoted() && line.cell(0).matches("(?s).*[,;].*"))
        && HeaderSearch.knownNames(TextRow.of(lines.get(0).cell(0).split("[,;]", -1))) > 1) {
      throw new BadInputException(
          "each whole row is in quotes. Remove them, or split the text into columns in the spreadsheet.");
    }
  }

  /** Whether spaces separate columns here, rather than the words of a category or a date. */
  private boolean isAligned(DelimitedSample single) {
    int width = TextRow.usualWidth(lines);
    List<TextRow> body = lines.subList(lines.size() / 2, lines.size());
    if (Content.of(TextRow.column(single.lines, 0)) != Content.WORD
        || body.stream().anyMatch(line -> line.cells().size() != width)) {
      return false;
    }
    return IntStream.range(0, width)
        .mapToObj(i -> ColumnSample.of(TextRow.column(body, i)))
        .anyMatch(
            c ->
                c.content() == Content.DATE
                    || c.isCounter()
                    || (c.content() == Content.NUMBER && c.cells().get(0).contains(".")));
  }

  /** Whether the commas lie inside the numbers of a single column. */
  private boolean splitsNumbers(InputOptions options) {
    NumberParser numbers = new NumberParser();
    List<TextRow> delimited = delimitedLines();

    List<TextRow> numeric =
        delimited.stream()
            .filter(
                line -> !line.quoted() && numbers.isNumber(Cell.of(String.join(",", line.cells()))))
            .toList();
    int first = numeric.isEmpty() ? 0 : lines.indexOf(numeric.get(0));
    boolean headed = first > 0 && lines.get(first - 1).cells().size() > 1;
    if (options.wide
        || options.sequenceRows
        || headed
        || numeric.size() * 10 < delimited.size() * 9) {
      return false;
    }
    ColumnSample left = ColumnSample.of(TextRow.column(numeric, 0));
    if ((left.isCounter() && (first == 0 ? options.decimal != Decimal.COMMA : numeric.size() > 4))
        || left.holdsNumericDates()) {
      return false;
    } else if (first > 0 || options.decimal == Decimal.COMMA || delimited.size() < lines.size()) {
      return true;
    }
    throw new BadInputException(
        "line %s, %s, can be one number or several cells. Give --decimal comma, --delimiter none or --delimiter comma."
            .formatted(
                numeric.get(0).number(), Cell.shown(String.join(",", numeric.get(0).cells()))));
  }
}
