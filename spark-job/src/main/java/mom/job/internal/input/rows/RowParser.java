package mom.job.internal.input.rows;

import java.util.Locale;
import java.util.function.Predicate;
import mom.job.internal.input.InputLimits;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.InputOptions.Decimal;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.MissingWords;
import mom.job.internal.input.cell.NumberParser;
import mom.job.internal.input.cell.TimeReader;
import mom.job.internal.input.columns.ColumnRoles;
import mom.job.internal.input.columns.RowCells;
import org.jspecify.annotations.Nullable;

/** Reads the cells of a row in their formats. Not thread-safe. */
public final class RowParser {
  /** A cell that cannot be read. The message follows the row's place. */
  public static final class BadCell extends Exception {
    private static final long serialVersionUID = 1;

    /** Whether the fault is the row's own, and not that of the whole file. */
    final boolean skippable;

    public BadCell(String problem) {
      this(problem, true);
    }

    BadCell(String problem, boolean skippable) {
      super(problem, null, false, false);
      this.skippable = skippable;
    }
  }

  final ColumnRoles roles;
  final ColumnFormats formats;
  private final TimeReader times;
  private final NumberParser numbers = new NumberParser();
  private final MissingWords missing;
  private final Predicate<Cell> garbled;

  private final Cell buffer = new Cell();

  long time;
  int offsetSeconds;

  /** {@code garbled} tells whether an id or category shows that the charset is wrong. */
  public RowParser(ColumnFormats formats, InputOptions options, Predicate<Cell> garbled) {
    this.roles = formats.roles();
    this.formats = formats;
    this.times = new TimeReader(formats.time());
    this.missing = new MissingWords(options.missingValues);
    this.garbled = garbled;
  }

  void readTime(RowCells row) throws BadCell {
    int column = roles.time().single();
    if (row.holdsTime(column)) {
      time = row.time(column);
      offsetSeconds = 0;
    } else {
      readTime(roles.time().text(row, buffer));
    }
  }

  void readTime(Cell cell) throws BadCell {
    if (!times.read(cell)) {
      throw badTime(cell, times);
    }
    time = times.time();
    offsetSeconds = times.offsetSeconds();
  }

  public static BadCell badTime(Cell cell, TimeReader reader) {
    return new BadCell(
        cell.isEmpty()
            ? "has no time. Fill it in, or remove the row."
            : "has the time " + cell.shown() + ", which " + reader.problem());
  }

  /** The cell's number; NaN if it is missing. */
  public double number(RowCells row, int column, Decimal decimal) throws BadCell {
    boolean typed = row.holdsNumbers(column);
    double number =
        typed
            ? row.number(column)
            : numbers.parse(row.cell(column), decimal == Decimal.COMMA ? ',' : '.');
    if (Double.isFinite(number)) {
      return missing.isMissingValue(number) ? Double.NaN : number;
    }
    Cell cell = row.cell(column);
    if (typed ? Double.isNaN(number) : missing.isMissingNumber(cell)) {
      return Double.NaN;
    } else if (!Double.isNaN(numbers.parse(cell, decimal == Decimal.COMMA ? '.' : ','))) {
      throw new BadCell(
          "has "
              + cell.shown()
              + " among numbers with a decimal "
              + decimal.name().toLowerCase(Locale.ROOT)
              + ". Correct it, or check --decimal.");
    }
    throw new BadCell(
        "has "
            + cell.shown()
            + ", which is not a finite number. Correct it, name it in --missing-values, or give --encode category.");
  }

  /** The cell, or null if it is missing. */
  public @Nullable Cell category(Cell cell) throws BadCell {
    return missing.isMissingCategory(cell) ? null : label(cell);
  }

  public Cell id(RowCells row) throws BadCell {
    Cell id = row.cell(roles.id());
    if (id.isEmpty()) {
      throw new BadCell("has no id. Fill it in, or check --id.");
    }
    return label(id);
  }

  Cell label(Cell cell) throws BadCell {
    if (cell.length() > InputLimits.LABEL_CHARS) {
      throw new BadCell(
          "has an id or category of more than "
              + InputLimits.LABEL_CHARS
              + " characters. Check its quotes, --id and --value.");
    } else if (garbled.test(cell)) {
      throw new BadCell(
          "has "
              + cell.shown()
              + ", so the file's encoding is another. Give --charset, such as GBK, Shift_JIS or windows-1251.",
          false);
    }
    return cell;
  }
}
