package mom.job.internal.input.columns;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.function.Predicate;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.ClockParser;
import mom.job.internal.input.cell.DateParser;
import mom.job.internal.input.cell.MissingWords;
import mom.job.internal.input.cell.NumberParser;
import mom.job.internal.input.cell.NumericTime;
import mom.job.internal.input.cell.ValueEvidence;
import org.jspecify.annotations.Nullable;

/**
 * A column with its first cells.
 *
 * @param name empty if it has none
 * @param ticker what a second header row says, or empty
 */
public record ColumnSample(
    int index, String name, String ticker, NameHint hint, Content content, List<String> cells) {
  /** What most of the cells are. */
  public enum Content {
    EMPTY,
    DATE,
    CLOCK,
    NUMBER,
    WORD;

    public static Content of(String cell) {
      return of(List.of(cell));
    }

    public static Content of(List<String> cells) {
      DateParser dateParser = new DateParser();
      ClockParser clockParser = new ClockParser();
      NumberParser numberParser = new NumberParser();
      MissingWords missing = new MissingWords(List.of());
      ValueEvidence evidence = new ValueEvidence();
      Cell cell = new Cell();
      int filled = 0;
      int dates = 0;
      int clocks = 0;
      for (String text : cells) {
        if (!missing.isMissingNumber(cell.set(text))) {
          filled++;
          if (!evidence.add(cell, numberParser, missing)) {
            dates += dateParser.isDate(cell) ? 1 : 0;
            clocks += clockParser.isClock(cell) ? 1 : 0;
          }
        }
      }
      if (filled == 0) {
        return EMPTY;
      }
      return dates * 2 >= filled
          ? DATE
          : clocks * 2 >= filled ? CLOCK : evidence.isMostlyNumbers() ? NUMBER : WORD;
    }

    public boolean isNumberOrDate() {
      return this == NUMBER || this == DATE;
    }

    boolean isDateOrClock() {
      return this == DATE || this == CLOCK;
    }
  }

  public static ColumnSample of(int index, String name, String ticker, List<String> cells) {
    return new ColumnSample(index, name, ticker, NameHint.of(name), Content.of(cells), cells);
  }

  /** Some cells, seen as a column without a name. */
  public static ColumnSample of(List<String> cells) {
    return of(0, "", "", cells);
  }

  public static @Nullable ColumnSample first(
      List<ColumnSample> columns, Predicate<ColumnSample> test) {
    return columns.stream().filter(test).findFirst().orElse(null);
  }

  /** Of the columns that pass the test, the one whose name is the most preferred. */
  public static @Nullable ColumnSample bestNamed(
      List<ColumnSample> columns, Predicate<ColumnSample> test) {
    return columns.stream().filter(test).min(Comparator.comparing(ColumnSample::hint)).orElse(null);
  }

  static int indexOf(@Nullable ColumnSample column) {
    return column == null ? -1 : column.index;
  }

  /** The name, or {@code column 3}. */
  public String label() {
    return name.isEmpty() ? "column " + (index + 1) : name;
  }

  String shown() {
    return name.isEmpty() ? label() : Cell.shown(name);
  }

  int distinct() {
    return new HashSet<>(cells).size();
  }

  boolean isUnique() {
    return distinct() == cells.size();
  }

  /** Whether most cells repeat the one above, as the ids of a table sorted by id do. */
  boolean comesInRuns() {
    int repeats = 0;
    for (int i = 1; i < cells.size(); i++) {
      repeats += cells.get(i).equals(cells.get(i - 1)) ? 1 : 0;
    }
    return repeats * 2 >= cells.size();
  }

  /** The cells as whole numbers, or none if one is anything else. */
  long[] wholeNumbers() {
    for (String cell : cells) {
      if (cell.isEmpty()
          || cell.length() > 19
          || (cell.length() == 19 && cell.charAt(0) > '8')
          || !cell.chars().allMatch(c -> c >= '0' && c <= '9')) {
        return new long[0];
      }
    }
    return cells.stream().mapToLong(Long::parseLong).toArray();
  }

  /** Whether the cells count up or down by one. */
  public boolean isCounter() {
    long[] numbers = wholeNumbers();
    for (int i = 1; i < numbers.length; i++) {
      if (Math.abs(numbers[i] - numbers[i - 1]) != 1
          || numbers[i] - numbers[i - 1] != numbers[1] - numbers[0]) {
        return false;
      }
    }
    return numbers.length > 1;
  }

  /** Whether the column only numbers the rows. */
  boolean isRowNumber() {
    if (name.matches("__index_level_\\d+__|Unnamed: 0") && wholeNumbers().length > 0) {
      // The index of pandas has gaps once rows have been filtered.
      return true;
    }
    return (name.isEmpty() || hint == NameHint.INDEX || name.equals("#") || name.equals("X"))
        && index == 0
        && (isCounter() || (cells.size() == 1 && wholeNumbers().length == 1));
  }

  /** Whether the cells are months such as 202001. */
  boolean holdsYearMonths() {
    long[] numbers = wholeNumbers();
    return numbers.length > 2
        && distinct() > 1
        && Arrays.stream(numbers).allMatch(NumericTime.YEAR_MONTH::fits);
  }

  /** Whether the cells are consecutive years. */
  boolean holdsYears() {
    return isCounter() && Arrays.stream(wholeNumbers()).allMatch(n -> n >= 1800 && n <= 2100);
  }

  /** Whether the cells are epoch times or compact dates. */
  public boolean holdsNumericDates() {
    long[] numbers = wholeNumbers();
    return numbers.length > 0
        && (Arrays.stream(numbers).allMatch(NumericTime::isRecentEpoch)
            || Arrays.stream(numbers).allMatch(NumericTime.COMPACT::fits));
  }
}
