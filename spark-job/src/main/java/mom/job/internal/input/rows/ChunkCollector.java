package mom.job.internal.input.rows;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.InputOptions.Decimal;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.TextDictionary;
import mom.job.internal.input.columns.ColumnRoles;
import mom.job.internal.input.columns.RowCells;
import mom.job.internal.input.columns.TimeColumns;
import mom.job.internal.input.rows.RowParser.BadCell;
import mom.job.internal.input.rows.TwoPasses.Split;
import org.jspecify.annotations.Nullable;

/** Turns one task's rows into chunks. A faulty row fails its own series only. */
final class ChunkCollector {
  static final String OFFER_TO_SKIP = " Or give --bad-rows skip to leave such rows out.";

  private final RowSource source;
  private final ColumnFormats formats;
  private final RowParser parser;
  private final ColumnRoles roles;
  private final TimeWindow window;
  private final boolean skipsRowsWithoutId;
  private final long position;
  private final TextDictionary ids = new TextDictionary();
  private final TextDictionary categories = new TextDictionary();
  private final List<ChunkBuilder> builders = new ArrayList<>();
  private final List<RowChunk> done = new ArrayList<>();
  private final Cell defaultId;
  private final double[] values;
  private final ChunkBuilder[] wide;
  private final Cell buffer = new Cell();
  private long rows;

  static List<RowChunk> collect(Split split, InputOptions options, TimeWindow window)
      throws IOException {
    try (Rows rows = split.rows().open()) {
      ChunkCollector collector = new ChunkCollector(split, rows, options, window);
      for (RowCells row = rows.next(); row != null; row = rows.next()) {
        collector.add(row, rows.line(), rows.widthProblem());
      }
      collector.builders.forEach(ChunkBuilder::flush);
      return collector.done;
    }
  }

  private ChunkCollector(Split split, Rows rows, InputOptions options, TimeWindow window) {
    this.source = split.source();
    this.formats = split.formats();
    this.roles = formats.roles();
    this.parser = new RowParser(roles, formats.time(), options, rows::garbles);
    this.skipsRowsWithoutId = formats.skipsRowsWithoutId(options);
    this.window = window;
    this.position = (long) split.part() << 32;
    this.defaultId = Cell.of(split.id());
    this.values = new double[source.width()];
    this.wide =
        roles.shape() == ColumnRoles.Shape.WIDE
            ? roles.names().stream().map(id -> seriesOf(Cell.of(id))).toArray(ChunkBuilder[]::new)
            : new ChunkBuilder[0];
    for (int i = 0; i < wide.length; i++) {
      try {
        parser.label(Cell.of(roles.names().get(i)));
      } catch (BadCell e) {
        wide[i].fail((source.name() + " in its header ").stripLeading() + e.getMessage());
      }
    }
  }

  static Cell idOfRow(Cell table, long row) {
    return Cell.of(table + "-" + row);
  }

  private ChunkBuilder seriesOf(Cell id) {
    int number = ids.numberOf(id);
    if (number == builders.size()) {
      builders.add(new ChunkBuilder(ids.text(number), source, position, categories, done));
    }
    return builders.get(number);
  }

  /** Adds a row. {@code widthProblem} is null unless the row has too many or too few cells. */
  private void add(RowCells row, int line, @Nullable String widthProblem) {
    rows++;
    if (roles.shape() == ColumnRoles.Shape.WIDE) {
      addWide(row, line, widthProblem);
      return;
    } else if (skipsRowsWithoutId && row.cell(roles.id()).isEmpty()) {
      return;
    }
    ChunkBuilder series = null;
    try {
      boolean sequence = roles.shape() == ColumnRoles.Shape.SEQUENCES;
      series =
          seriesOf(
              roles.id() >= 0 ? parser.id(row) : sequence ? idOfRow(defaultId, rows) : defaultId);
      if (sequence) {
        require(widthProblem);
        addSequence(row, line, series);
      } else if (isWanted(row, roles.time(), widthProblem)) {
        parser.requireOneTime(row);
        for (int i = 0; i < roles.values().length; i++) {
          values[i] = value(row, roles.values()[i], i);
        }
        add(row, 0, line, series);
      }
    } catch (BadCell e) {
      if (series != null) {
        reject(series, line, e);
      } else {
        boolean skippable = row.cell(roles.id()).isEmpty() && formats.mostRowsHaveIds();
        seriesOf(defaultId).fail(describe(line, e) + (skippable ? OFFER_TO_SKIP : ""));
      }
    }
  }

  private void addWide(RowCells row, int line, @Nullable String widthProblem) {
    boolean shared = roles.calendars().isEmpty();
    try {
      if (shared && !isWanted(row, roles.time(), widthProblem)) {
        return;
      }
    } catch (BadCell e) {
      Arrays.stream(wide).forEach(series -> reject(series, line, e));
      return;
    }
    for (int i = 0; i < wide.length; i++) {
      try {
        if (shared
            || (!parser.isVacant(row, i)
                && isWanted(row, roles.calendars().get(i), widthProblem))) {
          values[0] = value(row, roles.values()[i], 0);
          add(row, i, line, wide[i]);
        }
      } catch (BadCell e) {
        reject(wide[i], line, e);
      }
    }
  }

  private void addSequence(RowCells row, int line, ChunkBuilder series) {
    int[] columns = roles.values();
    int last = columns[columns.length - 1];
    // Without a header, a later row may be longer than those that were looked at.
    int beyond = roles.openEnded() ? Math.max(0, row.width() - 1 - last) : 0;
    for (int i = 0; i < columns.length + beyond; i++) {
      boolean named = i < columns.length;
      try {
        parser.readTime(buffer.set(named ? roles.names().get(i) : String.valueOf(i + 1)));
        values[0] = value(row, named ? columns[i] : last + i + 1 - columns.length, 0);
        add(row, 0, line, series);
      } catch (BadCell e) {
        reject(series, line, e);
      }
    }
  }

  /** Reads the time, and says if it may lie within the window. Faults outside it do not count. */
  private boolean isWanted(RowCells row, TimeColumns time, @Nullable String widthProblem)
      throws BadCell {
    if (time.exist()) {
      try {
        parser.readTime(row, time);
      } catch (BadCell e) {
        require(widthProblem);
        throw e;
      }
      if (!window.mayHold(
          parser.time, parser.offsetSeconds, source.timing() == RowSource.Timing.STEPS)) {
        return false;
      }
    }
    require(widthProblem);
    return true;
  }

  private static void require(@Nullable String widthProblem) throws BadCell {
    if (widthProblem != null) {
      throw new BadCell(widthProblem);
    }
  }

  private double value(RowCells row, int column, int position) throws BadCell {
    if (!source.isText(position)) {
      return parser.number(row, position, column, formats.decimals().get(position));
    }
    Cell cell = parser.category(row.cell(column));
    return cell == null ? Double.NaN : categories.numberOf(cell);
  }

  /** Adds the values that were read to the series at this position in the row. */
  private void add(RowCells row, int position, int line, ChunkBuilder series) {
    if (roles.pool() >= 0) {
      Cell pool = row.cell(roles.pool());
      values[source.names().size()] = pool.isEmpty() ? Double.NaN : categories.numberOf(pool);
    }
    Decimal decimal = formats.decimals().get(0);
    if (source.bars()) {
      parser.readBar(
          row, roles.companions().get(position), decimal, values[0], values, source.firstOfBar());
    }
    if (!source.returns().isEmpty()) {
      values[values.length - 1] =
          parser.optionalNumber(row, roles.companions().get(position).returns(), decimal);
    }
    series.add(parser.time, parser.offsetSeconds, line, values);
  }

  private void reject(ChunkBuilder series, int line, BadCell fault) {
    if (fault.skippable) {
      series.reject(describe(line, fault));
    } else {
      series.fail(describe(line, fault));
    }
  }

  private String describe(int line, BadCell fault) {
    return (source.name().isEmpty() ? "a row " : source.name() + " line " + line + " ")
        + fault.getMessage();
  }
}
