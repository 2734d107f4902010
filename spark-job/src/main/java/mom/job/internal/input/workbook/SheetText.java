package mom.job.internal.input.workbook;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.job.internal.BadInputException;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.columns.ColumnSample;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/**
 * A sheet as tab-separated UTF-8, in which a row's number is that of its line. Empty columns on the
 * left are dropped, and a cell that is merged downwards counts in each of its rows.
 */
public final class SheetText {
  /** So many rows make a table even if they hold only words. */
  private static final int MANY_ROWS = 20;

  private static final int LONGEST_LABEL = 40;

  /** A row's cells from the first column to the last that is filled. */
  private record Line(int number, int width, String text) {}

  private final List<Line> lines = new ArrayList<>();
  private final String note;
  private final boolean from1904;
  private final Archive archive;

  /** By column, the last formula there that has no stored value. */
  private final Map<Integer, Cell> unstored = new TreeMap<>();

  /** By the row that they begin in, from 0. */
  private final Map<Integer, List<CellRangeAddress>> merges;

  /** By column: the text of a merged cell, and the last row that it reaches. */
  private final Map<Integer, Map.Entry<String, Integer>> mergedAbove = new HashMap<>();

  private int firstColumn = Integer.MAX_VALUE;
  private int width;
  private long chars;

  /** The rows with several numbers or dates. Only the first two are sure to be counted. */
  private int measuredRows;

  /** The rows whose cells are all too short for sentences. */
  int shortRows;

  SheetText(ReadableWorkbook book, Archive archive, Sheet sheet, InputOptions options)
      throws IOException {
    this.archive = archive;
    from1904 = book.isDate1904();
    note =
        book.getSheets().count() == 1 || options.sheet != null
            ? ""
            : "read the sheet '" + sheet.getName() + "'; give --sheet for another";
    merges =
        archive.mergedDown(sheet).stream()
            .collect(Collectors.groupingBy(CellRangeAddress::getFirstRow));
    CellText texts = new CellText(from1904, options.decimal == InputOptions.Decimal.COMMA);
    try (Stream<Row> rows = sheet.openStream()) {
      rows.forEach(row -> add(row, texts));
    }
  }

  private void add(Row row, CellText texts) {
    int index = row.getRowNum() - 1;
    TreeMap<Integer, String> filled = new TreeMap<>();
    int measures = 0;
    for (Cell cell : row) {
      String text = cell == null ? "" : texts.of(cell);
      boolean lost = cell != null && CellText.lacksStoredValue(cell);
      if (lost) {
        unstored.put(cell.getColumnIndex(), cell);
      }
      if (lost || !text.isEmpty()) {
        filled.put(cell.getColumnIndex(), text);
        measures +=
            lost || (measuredRows < 2 && ColumnSample.Content.of(text).isNumberOrDate()) ? 1 : 0;
      }
    }
    for (CellRangeAddress range : merges.getOrDefault(index, List.of())) {
      mergedAbove.put(
          range.getFirstColumn(),
          Map.entry(filled.getOrDefault(range.getFirstColumn(), ""), range.getLastRow()));
    }
    mergedAbove.values().removeIf(merged -> merged.getValue() < index);
    if (!filled.isEmpty()) {
      mergedAbove.forEach((column, merged) -> filled.putIfAbsent(column, merged.getKey()));
      firstColumn = Math.min(firstColumn, filled.firstKey());
      List<String> cells =
          IntStream.rangeClosed(0, filled.lastKey())
              .mapToObj(column -> filled.getOrDefault(column, ""))
              .toList();
      Line line = new Line(row.getRowNum(), cells.size(), String.join("\t", cells));
      lines.add(line);
      width = Math.max(width, line.width);
      measuredRows += measures > 1 ? 1 : 0;
      shortRows += cells.stream().allMatch(cell -> cell.length() <= LONGEST_LABEL) ? 1 : 0;
      chars += line.text.length();
      archive.requireWithinLimit(chars + line.number + (long) width * lines.size());
    }
  }

  /** Tells a table from a cover sheet, which has sentences or a few labels with one value each. */
  boolean holdsTable() {
    return measuredRows > 1 || shortRows >= MANY_ROWS;
  }

  /** Returns the text, with a byte-order mark. */
  public byte[] bytes() {
    StringBuilder text = new StringBuilder("\uFEFF");
    int number = 1;
    for (Line line : lines) {
      text.append("\n".repeat(Math.max(0, line.number - number)))
          .append(line.text, firstColumn, line.text.length())
          .append("\t".repeat(width - line.width))
          .append('\n');
      number = Math.max(number, line.number) + 1;
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  /** Says which of several sheets this is, or nothing. */
  public String note() {
    return note;
  }

  public boolean countsDaysFrom1904() {
    return from1904;
  }

  /** Refuses a formula without a stored value in these columns of the text, from this line on. */
  public void requireStoredValues(IntPredicate columns, int firstLine) {
    unstored.forEach(
        (column, cell) -> {
          if (columns.test(column - firstColumn) && cell.getAddress().getRow() + 1 >= firstLine) {
            throw new BadInputException(
                "the formula in %s has no stored value. Open the workbook in a spreadsheet program and save it, or replace the formulas by their values."
                    .formatted(cell.getAddress()));
          }
        });
  }
}
