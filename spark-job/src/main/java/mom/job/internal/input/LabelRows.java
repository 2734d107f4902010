package mom.job.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mom.job.internal.BadInputException;
import mom.job.internal.input.LabelsFile.LabelledPeriod;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.NumberParser;
import mom.job.internal.input.cell.TimeFormat;
import mom.job.internal.input.cell.TimeReader;
import mom.job.internal.input.columns.NameHint;
import mom.job.internal.input.text.SmallTable;
import mom.job.internal.input.text.TextRow;
import org.jspecify.annotations.Nullable;

/** Reads the periods in the table of a labels file. */
final class LabelRows {
  private static final int HIGHEST_STATE = 9_999;

  private final SmallTable table;
  private final int from;
  private final int to;
  private final int state;
  private final int id;

  LabelRows(SmallTable table) {
    this.table = table;
    if (table.rows().isEmpty()) {
      throw new BadInputException("it has no periods. Write one a line, as from,to,state.");
    }
    if (table.columns().size() == 3
        && table.columns().stream().allMatch(column -> column.name().isEmpty())) {
      from = 0;
      to = 1;
      state = 2;
      id = -1;
      return;
    }
    from = find("from", "start", "begin", "startdate", "fromdate", "datefrom");
    to = find("to", "end", "until", "enddate", "todate", "dateto");
    state = find("state", "regime", "label");
    id = find("id", "ticker", "symbol", "series", "asset");
    if (from < 0 || to < 0 || state < 0) {
      throw new BadInputException(
          "it has no column %s. Begin it with the header from,to,state or id,from,to,state."
              .formatted(from < 0 ? "from" : to < 0 ? "to" : "state"));
    }
  }

  private int find(String... names) {
    List<String> keys =
        table.columns().stream()
            .map(column -> NameHint.key(column.name().replaceFirst("(?<=.)[(\\[].*", "")))
            .toList();
    return Arrays.stream(names)
        .mapToInt(keys::indexOf)
        .filter(index -> index >= 0)
        .findFirst()
        .orElse(-1);
  }

  /**
   * Bare numbers are steps for a series of steps. They may also be dates, such as a spreadsheet's
   * day numbers, for a series of dates.
   */
  LabelsFile parse(String path, InputOptions options) {
    TimeFormat given = TimeFormat.of(options.dateFormat);
    TimeFormat format = table.timeFormat(given, false, from, to);
    if (!format.isSteps()) {
      return parse(path, format, null);
    }
    TimeFormat dates;
    try {
      dates = table.timeFormat(given, true, from, to);
    } catch (BadInputException notDates) {
      dates = format;
    }
    return parse(path, format, dates.isSteps() ? null : parse(path, dates, null));
  }

  private LabelsFile parse(String path, TimeFormat format, @Nullable LabelsFile asDates) {
    TimeReader reader = new TimeReader(format);
    List<LabelledPeriod> periods = new ArrayList<>();
    for (TextRow row : table.rows()) {
      if (table.isTooWide(row)) {
        throw row.refusal(
            "has more cells than the header. Put quotes around a cell that holds the delimiter.");
      }
      long first = read(reader, row, from) ? reader.time() : Long.MIN_VALUE;
      long firstOffset = first == Long.MIN_VALUE ? 0 : reader.offsetMicros();
      long last = read(reader, row, to) ? reader.lastTime() : Long.MAX_VALUE;
      long lastOffset = last == Long.MAX_VALUE ? 0 : reader.offsetMicros();
      if (first > last) {
        throw row.refusal("ends before it begins. Swap from and to.");
      }
      periods.add(
          new LabelledPeriod(
              row.cell(id), first, last, firstOffset, lastOffset, state(row), row.number()));
    }
    return new LabelsFile(path, format.isSteps(), periods, asDates);
  }

  /** Reads one end of a period. Returns false for an empty cell, which leaves that end open. */
  private static boolean read(TimeReader reader, TextRow row, int column) {
    if (row.cell(column).isEmpty()) {
      return false;
    }
    row.readTime(column, reader);
    return true;
  }

  private int state(TextRow row) {
    Cell cell = Cell.of(row.cell(state).replace(',', '.'));
    double number = new NumberParser().parse(cell, '.');
    if (number != Math.rint(number) || number < 0 || number > HIGHEST_STATE) {
      throw row.refusal(
          "has the state %s. Number the states 0, 1, 2 and so on."
              .formatted(Cell.shown(row.cell(state))));
    }
    return (int) number;
  }
}
