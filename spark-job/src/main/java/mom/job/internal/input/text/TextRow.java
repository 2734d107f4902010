package mom.job.internal.input.text;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mom.job.internal.BadInputException;
import mom.job.internal.input.InputLimits;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.TimeReader;

/**
 * A row that is not blank, with its cells copied so that it can be kept.
 *
 * @param afterBlank whether a blank row lies directly above it
 */
public record TextRow(int number, List<String> cells, boolean quoted, boolean afterBlank) {
  /** The first rows of a text, up to any place that cannot be read. */
  static List<TextRow> parse(String text, CsvDialect dialect, int most) {
    List<TextRow> lines = new ArrayList<>();
    RowCursor records = new RowCursor(new StringReader(text), dialect, 0, true);
    try {
      for (boolean blank = false;
          lines.size() < most && records.next();
          blank = records.filled() == 0) {
        if (records.filled() > 0) {
          lines.add(of(records, blank));
        }
      }
    } catch (MalformedTextException e) {
      // The sample may end inside quotes, so the full read reports the fault. Only a huge first row
      // is refused here, because it leaves no rows to find the layout in.
      if (lines.size() < 2 && text.length() > InputLimits.COLUMNS) {
        throw e.refusal();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return lines;
  }

  static TextRow of(RowCursor row, boolean afterBlank) {
    List<String> cells = new ArrayList<>(row.width());
    for (int i = 0; i < row.width(); i++) {
      cells.add(row.cell(i).toString());
    }
    return new TextRow((int) row.line(), cells, row.hasQuotes(), afterBlank);
  }

  static TextRow of(String... cells) {
    return new TextRow(0, List.of(cells), false, false);
  }

  /** The cell's text; empty beyond the row's end. */
  public String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /** Refuses this row. The problem follows the line's number. */
  public BadInputException refusal(String problem) {
    return new BadInputException("line " + number + " " + problem);
  }

  /** Puts a cell's time into the reader, or refuses the row. */
  public void readTime(int column, TimeReader reader) {
    Cell cell = Cell.of(cell(column));
    if (!reader.read(cell)) {
      throw refusal(reader.rowProblem(cell));
    }
  }

  int filled() {
    return cells.size() - Collections.frequency(cells, "");
  }

  /** The width without the empty cells at the end. */
  int filledWidth() {
    int filledWidth = cells.size();
    while (filledWidth > 0 && cells.get(filledWidth - 1).isEmpty()) {
      filledWidth--;
    }
    return filledWidth;
  }

  static List<String> column(List<TextRow> lines, int column) {
    List<String> cells = new ArrayList<>(lines.size());
    for (TextRow line : lines) {
      cells.add(line.cell(column));
    }
    return cells;
  }

  /** The width that most lines have; of two, the larger. */
  static int usualWidth(List<TextRow> lines) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    int most = 0;
    for (TextRow line : lines) {
      int width = line.cells.size();
      int count = counts.merge(width, 1, Integer::sum);
      if (count > most || (count == most && width > usual)) {
        most = count;
        usual = width;
      }
    }
    return usual;
  }
}
