package mom.job.internal.input.cell;

import java.io.Serializable;
import mom.job.internal.BadInputException;
import mom.job.internal.input.cell.TimeFormat.Order;
import org.jspecify.annotations.Nullable;

/**
 * Collects what a column's cells show about their time format. The result does not depend on how
 * the column was split.
 */
public final class TimeEvidence implements Serializable {
  private static final long serialVersionUID = 1;

  private long dates;
  private long dayFirstOnly;
  private long monthFirstOnly;

  private boolean notYearFirst;

  /** Two-digit years on both sides of the century's pivot would lie 99 years apart. */
  private boolean hasYear49;

  private boolean hasYear50;

  /** The values that the first and the last part of a date took, one bit each. */
  private long firstParts;

  private long lastParts;
  private @Nullable String ambiguousCell;

  private long numbers;
  private long compact;
  private long yearMonths;
  private long recentEpochs;
  private long smallest = Long.MAX_VALUE;
  private long largest = Long.MIN_VALUE;

  /** Adds a cell, and returns whether it is written as a time. */
  public boolean add(Cell cell, DateParser parser) {
    DateParser.Form form = parser.parse(cell);
    switch (form) {
      case NUMBER -> addNumber(parser.whole);
      case UNORDERED -> addUnordered(cell, parser);
      case DATE -> dates++;
      case NONE -> {}
    }
    if (form != DateParser.Form.NONE && parser.shortYear) {
      int year = form == DateParser.Form.DATE ? parser.parts[0] : parser.fullYear(parser.parts[2]);
      hasYear49 |= year == 2000 + DateParser.CENTURY_PIVOT - 1;
      hasYear50 |= year == 1900 + DateParser.CENTURY_PIVOT;
    }
    return form != DateParser.Form.NONE;
  }

  void addNumber(long number) {
    numbers++;
    smallest = Math.min(smallest, number);
    largest = Math.max(largest, number);
    if (number >= 180_000) {
      compact += NumericTime.COMPACT.fits(number) ? 1 : 0;
      yearMonths += NumericTime.YEAR_MONTH.fits(number) ? 1 : 0;
      recentEpochs += NumericTime.isRecentEpoch(number) ? 1 : 0;
    }
  }

  private void addUnordered(Cell cell, DateParser parser) {
    dates++;
    int[] parts = parser.parts;
    boolean dayFirst = DateParser.exists(parser.fullYear(parts[2]), parts[1], parts[0]);
    boolean monthFirst = DateParser.exists(parser.fullYear(parts[2]), parts[0], parts[1]);
    dayFirstOnly += dayFirst && !monthFirst ? 1 : 0;
    monthFirstOnly += monthFirst && !dayFirst ? 1 : 0;

    notYearFirst |=
        !parser.shortYear || !DateParser.exists(parser.fullYear(parts[0]), parts[1], parts[2]);
    firstParts |= 1L << parts[0];
    lastParts |= 1L << parts[2];
    if (ambiguousCell == null && (parts[0] != parts[1] || parser.shortYear)) {
      ambiguousCell = cell.toString();
    }
  }

  /** Adds the evidence of cells that come after these. */
  public void merge(TimeEvidence later) {
    dates += later.dates;
    dayFirstOnly += later.dayFirstOnly;
    monthFirstOnly += later.monthFirstOnly;

    hasYear49 |= later.hasYear49;
    hasYear50 |= later.hasYear50;

    notYearFirst |= later.notYearFirst;
    firstParts |= later.firstParts;
    lastParts |= later.lastParts;
    ambiguousCell = ambiguousCell == null ? later.ambiguousCell : ambiguousCell;
    numbers += later.numbers;
    compact += later.compact;
    yearMonths += later.yearMonths;
    recentEpochs += later.recentEpochs;
    smallest = Math.min(smallest, later.smallest);
    largest = Math.max(largest, later.largest);
  }

  /**
   * Infers the parts of the format that {@code given} does not set.
   *
   * @param siblings the evidence of all files of this layout, used only if this column is ambiguous
   * @param namedAsDate whether the column's name suggests dates, so that numbers are not steps
   * @throws BadInputException if two readings remain
   */
  public TimeFormat decide(TimeFormat given, TimeEvidence siblings, boolean namedAsDate) {
    if (given.pattern() != null) {
      return given;
    } else if (hasYear49 && hasYear50) {
      throw new BadInputException(
          "its two-digit years run from 49 into 50, so their century is open. Export it with four-digit years.");
    }
    Order order = given.order() != null ? given.order() : order(siblings);
    return new TimeFormat(
        order, given.numbers() != null ? given.numbers() : numbers(namedAsDate), null);
  }

  private @Nullable Order order(TimeEvidence siblings) {
    if (firstParts == 0) {
      return null;
    }
    // If the last part varies more than the first, as in 20/01/15, 20/01/16, it may be the day.
    boolean yearInDoubt = !notYearFirst && Long.bitCount(lastParts) > Long.bitCount(firstParts);
    if (!yearInDoubt) {
      if (dayFirstOnly + monthFirstOnly > 0) {
        return dayFirstOnly >= monthFirstOnly ? Order.DAY_FIRST : Order.MONTH_FIRST;
      } else if ((siblings.dayFirstOnly > 0) != (siblings.monthFirstOnly > 0)) {
        return siblings.dayFirstOnly > 0 ? Order.DAY_FIRST : Order.MONTH_FIRST;
      } else if (ambiguousCell == null) {
        return Order.DAY_FIRST;
      }
    }
    String readings =
        yearInDoubt
            ? "with the year first or last. Give --date-format yy/MM/dd, dd/MM/yy or MM/dd/yy."
            : "day first or month first. Give --date-format dd/MM/yyyy or --date-format MM/dd/yyyy.";
    throw new BadInputException(
        "dates such as " + Cell.shown(String.valueOf(ambiguousCell)) + " can be read " + readings);
  }

  private @Nullable NumericTime numbers(boolean namedAsDate) {
    if (numbers == 0) {
      return null;
    } else if (compact == numbers
        || (compact * 2 > numbers && largest < NumericTime.SMALLEST_EPOCH)) {
      return NumericTime.COMPACT;
    } else if (dates >= numbers) {
      return null;
    }
    long size = Math.max(Math.abs(smallest), Math.abs(largest));
    if (size >= NumericTime.SMALLEST_EPOCH) {
      NumericTime unit = NumericTime.unitOf(size);
      boolean mixed = recentEpochs == numbers && NumericTime.unitOf(smallest) != unit;
      return mixed ? NumericTime.MIXED_EPOCH : unit;
    } else if (!namedAsDate || smallest < 10_000) {
      return NumericTime.STEPS;
    } else if (yearMonths == numbers) {
      return NumericTime.YEAR_MONTH;
    } else if (smallest > 18_000 && largest < 60_000) {
      return NumericTime.SPREADSHEET;
    }
    throw new BadInputException(
        "dates such as '%s' are in no known form. Give --date-format with a pattern such as ddMMyyyy or yyMMdd, or --date-format steps if the numbers rise with time."
            .formatted(largest));
  }
}
