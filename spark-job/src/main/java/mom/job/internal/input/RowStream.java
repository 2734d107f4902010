package mom.job.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.input.InputOptions.Decimal;
import mom.job.internal.input.InputOptions.Missing;
import mom.job.internal.input.InputOptions.ValueKind;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.MissingWords;
import mom.job.internal.input.cell.NumberParser;
import mom.job.internal.input.cell.TimeFormat;
import mom.job.internal.input.cell.TimeReader;
import mom.job.internal.input.cell.ValueEvidence;
import mom.job.internal.input.columns.ColumnRoles;
import mom.job.internal.input.columns.RowCells;
import mom.job.internal.input.rows.PriceChecks;
import mom.job.internal.input.rows.RowParser;
import mom.job.internal.input.rows.RowParser.BadCell;
import mom.job.internal.input.rows.TimeWindow;
import mom.job.internal.input.text.StreamingTable;
import org.jspecify.annotations.Nullable;

/**
 * Reads a header, then rows as they arrive, one a line, in constant memory. It applies the window
 * and {@code --missing fail}; repeated times and other missing values are the caller's.
 */
public final class RowStream {
  /** The result of reading one line. */
  public sealed interface Item {
    long line();
  }

  /**
   * An observation.
   *
   * @param id null without an id column
   * @param timeKind null without a time column; {@code time} is then 0
   * @param values for each value column and then each covariate, a {@code Double}, a {@code
   *     String}, or null if it is missing
   * @param high adjusted like the close; NaN where there is none, as are {@code low} and {@code
   *     volume}
   * @param warning why the row's high and low are not used, or null
   */
  public record Row(
      long line,
      @Nullable String id,
      @Nullable String pool,
      @Nullable TimeKind timeKind,
      long time,
      List<@Nullable Object> values,
      double high,
      double low,
      double volume,
      @Nullable String warning)
      implements Item {}

  /** A line that was passed over. The message names it, the cause and the remedy. */
  public record BadRow(long line, String message) implements Item {}

  private final StreamingTable table;
  private final InputOptions options;
  private final TimeWindow window;
  private final TimeReader times;
  private final NumberParser numbers = new NumberParser();
  private final MissingWords missing;
  private final ValueEvidence seen = new ValueEvidence();
  private final Cell buffer = new Cell();
  private @Nullable RowParser parser;
  private boolean onlyMidnights = true;

  /** The mark of the last number, which its high, low and volume share. */
  private Decimal decimal = Decimal.POINT;

  /** Waits for the first line. */
  public RowStream(InputStream in, InputOptions options) throws IOException {
    this.options = options;
    this.window = TimeWindow.of(options);
    this.times = new TimeReader(TimeFormat.of(options.dateFormat));
    this.missing = new MissingWords(options.missingValues);
    this.table = new StreamingTable(in, options);
  }

  /**
   * Blocks until the next row or faulty line has arrived, and reads no further.
   *
   * @return null at the end
   * @throws BadInputException if the header lacks a column, or a value under {@code --missing fail}
   */
  public @Nullable Item next() throws IOException {
    while (parser == null ? begin() : table.advance()) {
      long line = table.lineNumber();
      try {
        RowCells fields = table.row();
        Row row = fields == null ? null : read(fields, line, Objects.requireNonNull(parser));
        if (row != null) {
          return row;
        }
      } catch (BadCell e) {
        return new BadRow(line, "line " + line + " " + e.getMessage());
      }
    }
    return null;
  }

  /** Says which columns were guessed; empty before the first row. */
  public String guesses() {
    return parser == null ? "" : parser.roles.description();
  }

  private boolean begin() throws IOException {
    ColumnRoles roles = table.begin();
    parser = roles == null ? null : new RowParser(roles, TimeFormat.OPEN, options, table::garbles);
    return parser != null;
  }

  private @Nullable Row read(RowCells row, long line, RowParser cells) throws BadCell {
    ColumnRoles columns = cells.roles;
    String id = columns.id() < 0 ? null : cells.id(row).toString();
    TimeKind kind = null;
    long time = 0;
    if (columns.time().exist()) {
      kind = readTime(columns.time().text(row, buffer));
      time = times.time() + (kind == TimeKind.DATE ? times.offsetMicros() : 0);
      if (!window.range(kind, "the input").contains(time)) {
        return null;
      }
    }
    cells.requireOneTime(row);
    List<@Nullable Object> values = new ArrayList<>();
    for (int i = 0; i < columns.values().length; i++) {
      int column = columns.values()[i];
      boolean covariate = columns.isCovariate(i);
      boolean category = !covariate && options.valueKind(i) == ValueKind.CATEGORY;
      Object value =
          category
              ? Objects.toString(cells.category(row.cell(column)), null)
              : number(row, i, column, cells);
      if (value == null && !covariate && options.missing == Missing.FAIL) {
        throw new BadInputException(
            "line %s has no value. Fill it in, or give --missing skip or --missing marginalize."
                .formatted(line));
      }
      values.add(value);
    }
    String pool =
        columns.pool() < 0 || row.cell(columns.pool()).isEmpty()
            ? null
            : row.cell(columns.pool()).toString();
    double[] bar = {Double.NaN, Double.NaN, Double.NaN};
    String warning = null;
    if (values.get(0) instanceof Double close) {
      cells.readBar(row, columns.companions().get(0), decimal, close, bar, 0);
      if (PriceChecks.contradict(bar[0], bar[1], close)) {
        warning =
            "line %s has a high below its low, or a close far outside them, so they are not used"
                .formatted(line);
        Arrays.fill(bar, 0, 2, Double.NaN);
      }
    }
    List<@Nullable Object> read = Collections.unmodifiableList(values);
    return new Row(line, id, pool, kind, time, read, bar[0], bar[1], bar[2], warning);
  }

  /**
   * Reads a time. Local midnights count as dates until another time of day appears. Midnights east
   * of UTC stay instants, since their date would sort after some later instants.
   */
  private TimeKind readTime(Cell cell) throws BadCell {
    if (!times.readAlone(cell)) {
      throw new BadCell(times.rowProblem(cell));
    } else if (times.isStep()) {
      return TimeKind.STEP;
    }
    onlyMidnights &=
        times.offsetSeconds() <= 0
            && (times.time() + times.offsetMicros()) % TimeKind.MICROS_PER_DAY == 0;
    return onlyMidnights || times.isWholeDays() ? TimeKind.DATE : TimeKind.INSTANT;
  }

  private @Nullable Double number(RowCells row, int position, int column, RowParser cells)
      throws BadCell {
    Decimal known = options.decimal != null ? options.decimal : table.decimal();
    if (known == null) {
      Cell cell = row.cell(column);
      seen.add(cell, numbers, missing);
      known = seen.decimal();
      if (known == null && Math.abs(numbers.parse(cell, '.') - numbers.parse(cell, ',')) > 0) {
        throw new BadCell(
            cell, ", which has two readings. Give --decimal point or --decimal comma.");
      }
    }
    decimal = known == null ? Decimal.POINT : known;
    double number = cells.number(row, position, column, decimal);
    return Double.isNaN(number) ? null : number;
  }
}
