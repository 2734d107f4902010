package mom.job.internal.input.rows;

import java.util.Locale;
import java.util.function.Predicate;
import mom.job.internal.input.InputLimits;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.InputOptions.Decimal;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.MissingWords;
import mom.job.internal.input.cell.NumberParser;
import mom.job.internal.input.cell.TimeFormat;
import mom.job.internal.input.cell.TimeReader;
import mom.job.internal.input.cell.TypedValue;
import mom.job.internal.input.columns.ColumnRoles;
import mom.job.internal.input.columns.Companions;
import mom.job.internal.input.columns.RowCells;
import mom.job.internal.input.columns.TimeColumns;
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

    /** The problem follows the text of the cell. */
    public BadCell(Cell cell, String problem) {
      this("has " + cell.shown() + problem);
    }

    BadCell(String problem, boolean skippable) {
      super(problem, null, false, false);
      this.skippable = skippable;
    }
  }

  public final ColumnRoles roles;
  private final TimeReader times;
  private final NumberParser numbers = new NumberParser();
  private final MissingWords missing;
  private final Predicate<Cell> garbled;
  private final Cell buffer = new Cell();

  long time;
  int offsetSeconds;

  /** {@code garbled} tells whether an id or category shows that the charset is wrong. */
  public RowParser(
      ColumnRoles roles, TimeFormat time, InputOptions options, Predicate<Cell> garbled) {
    this.roles = roles;
    this.times = new TimeReader(time);
    this.missing = new MissingWords(options.missingValues);
    this.garbled = garbled;
  }

  /** Refuses a row whose values are dated by different columns, unless these agree. */
  public void requireOneTime(RowCells row) throws BadCell {
    for (int i = 1; i < roles.calendars().size(); i++) {
      String first = roles.time().text(row, buffer).toString();
      Cell own = roles.calendars().get(i).text(row, buffer);
      if (!own.is(first) && !row.cell(roles.values()[i]).isEmpty()) {
        throw new BadCell(
            "dates "
                + Cell.shown(roles.names().get(0))
                + " by "
                + Cell.shown(first)
                + " but "
                + Cell.shown(roles.names().get(i))
                + " by "
                + own.shown()
                + ". Join the tables on their times, or give --wide if they are separate series, or --time if one time holds for the whole row.",
            false);
      }
    }
  }

  /** Whether a value and its own time are both missing, as below the end of a shorter table. */
  boolean isVacant(RowCells row, int position) {
    return missing.isMissingNumber(row.cell(roles.values()[position]))
        && missing.isMissingNumber(roles.calendars().get(position).text(row, buffer));
  }

  void readTime(RowCells row, TimeColumns columns) throws BadCell {
    TypedValue typed = columns.typed(row);
    if (typed.isTime()) {
      time = typed.time();
      offsetSeconds = typed.offsetSeconds();
    } else {
      readTime(columns.text(row, buffer));
    }
  }

  void readTime(Cell cell) throws BadCell {
    if (!times.read(cell)) {
      throw new BadCell(times.rowProblem(cell));
    }
    time = times.time();
    offsetSeconds = times.offsetSeconds();
  }

  /** The number in the value column at this position; NaN if it is missing. */
  public double number(RowCells row, int position, int column, Decimal decimal) throws BadCell {
    double number = anyNumber(row, column, decimal);
    boolean covariate = roles.isCovariate(position);
    if (Double.isFinite(number)) {
      boolean absent =
          covariate ? missing.isMissingCovariate(number) : missing.isMissingValue(number);
      return absent ? Double.NaN : number;
    }
    Cell cell = row.cell(column);
    if (missing.isMissingNumber(cell)) {
      return Double.NaN;
    } else if (!Double.isNaN(numbers.parse(cell, decimal == Decimal.COMMA ? '.' : ','))) {
      throw new BadCell(
          cell,
          " among numbers with a decimal "
              + decimal.name().toLowerCase(Locale.ROOT)
              + ". Correct it, or check --decimal.");
    } else if (!covariate) {
      throw new BadCell(
          cell,
          ", which is not a finite number. Correct it, name it in --missing-values, or give --encode category if the column holds codes.");
    }
    double truth = truthValue(cell);
    if (Double.isNaN(truth)) {
      throw new BadCell(
          cell,
          " in the covariate "
              + Cell.shown(roles.names().get(position))
              + ", which takes numbers, or true and false. Correct it, name it in --missing-values, or make a column of 0 and 1 for each category but one.");
    }
    return truth;
  }

  /** Reads true or yes as 1, false or no as 0, and anything else as NaN. */
  public static double truthValue(Cell cell) {
    return switch (cell.toString().toLowerCase(Locale.ROOT)) {
      case "true", "yes" -> 1;
      case "false", "no" -> 0;
      default -> Double.NaN;
    };
  }

  /** The cell's number; NaN if it is missing or cannot be read. */
  double optionalNumber(RowCells row, int column, Decimal decimal) {
    double number = column < 0 ? Double.NaN : anyNumber(row, column, decimal);
    return Double.isFinite(number) && !missing.isMissingValue(number) ? number : Double.NaN;
  }

  private double anyNumber(RowCells row, int column, Decimal decimal) {
    TypedValue typed = row.typed(column);
    return typed.isNumber() ? typed.number() : numbers.parse(row.cell(column), decimal.mark());
  }

  /**
   * Puts a row's high, low and volume into {@code target}, from index {@code at} on. The high and
   * low are adjusted like the price. A cell that is missing or cannot be read gives NaN, and so
   * does a high or low of 0.
   */
  public void readBar(
      RowCells row, Companions columns, Decimal decimal, double price, double[] target, int at) {
    double raw = optionalNumber(row, columns.rawClose(), decimal);
    for (int i = 0; i < 2; i++) {
      double extreme = optionalNumber(row, i == 0 ? columns.high() : columns.low(), decimal);
      extreme = columns.rawClose() < 0 ? extreme : extreme / raw * price;
      target[at + i] = extreme > 0 && Double.isFinite(extreme) ? extreme : Double.NaN;
    }
    double volume = optionalNumber(row, columns.volume(), decimal);
    target[at + 2] = volume >= 0 ? volume : Double.NaN;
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
