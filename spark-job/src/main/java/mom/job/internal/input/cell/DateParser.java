package mom.job.internal.input.cell;

import java.time.Month;
import java.time.Year;

/**
 * Splits a time cell into its parts. The order of day and month, and the unit of a number, are left
 * to {@link TimeEvidence}. Not thread-safe.
 */
public final class DateParser {
  /** What a cell turned out to be. */
  public enum Form {
    NONE,
    /** A bare number: a step, an epoch time or a compact date. */
    NUMBER,
    /** A date with one reading: {@code parts} are year, month and day. */
    DATE,
    /** Three numbers that do not begin with a full year: {@code parts} are as written. */
    UNORDERED
  }

  private static final int LONGEST = 80;

  /** Two-digit years from this one on are of the 1900s. */
  static final int CENTURY_PIVOT = 50;

  final ClockParser clock = new ClockParser();
  final int[] parts = new int[3];
  private final int[] widths = new int[3];

  long whole;
  double fraction;
  boolean hasClock;

  boolean shortYear;

  /** How many months a date without a day spans; 0 when it has a day. */
  int months;

  public Form parse(Cell cell) {
    if (cell.length == 0 || cell.length > LONGEST) {
      return Form.NONE;
    }
    clock.reset();
    hasClock = false;
    shortYear = false;
    months = 0;
    Form form = readIsoDate(cell) ? Form.DATE : readNumber(cell) ? Form.NUMBER : readDate(cell);
    Cell narrow = form == Form.NONE ? cell.narrowed() : null;
    return narrow == null ? form : parse(narrow);
  }

  /** Whether the cell has the form of a date. The day need not exist. */
  public boolean isDate(Cell cell) {
    Form form = parse(cell);
    return form == Form.DATE || form == Form.UNORDERED;
  }

  /** A short cut for the commonest form, 2020-01-13. */
  private boolean readIsoDate(Cell cell) {
    char[] text = cell.chars;
    if (cell.length != 10 || text[4] != '-' || text[7] != '-') {
      return false;
    }
    int date = 0;
    for (int i = 0; i < 10; i += i == 3 || i == 6 ? 2 : 1) {
      if (!Cell.isDigit(text[i])) {
        return false;
      }
      date = date * 10 + (text[i] - '0');
    }
    setDate(date / 10_000, date / 100 % 100, date % 100);
    return true;
  }

  private boolean readNumber(Cell cell) {
    char[] text = cell.chars;
    int first = text[0] == '-' ? 1 : 0;
    int at = first;
    whole = 0;
    for (; at < cell.length && Cell.isDigit(text[at]); at++) {
      if (whole >= Long.MAX_VALUE / 10) {
        return false;
      }
      whole = whole * 10 + (text[at] - '0');
    }
    if (at == first) {
      return false;
    }
    fraction = 0;
    if (at < cell.length && (text[at] == '.' || text[at] == ',')) {
      double unit = 0.1;
      for (at++; at < cell.length && Cell.isDigit(text[at]); at++, unit /= 10) {
        fraction += unit * (text[at] - '0');
      }
    }
    whole = first == 1 ? -whole : whole;
    fraction = first == 1 ? -fraction : fraction;
    return at == cell.length;
  }

  private Form readDate(Cell cell) {
    char[] text = cell.chars;
    int end = cell.length;
    int at = 0;
    int count = 0;
    int month = 0;

    while (at < end && count + Math.min(month, 1) < 3) {
      char c = text[at];
      int from = at;
      if (Cell.isDigit(c)) {
        int value = 0;
        for (; at < end && at - from < 9 && Cell.isDigit(text[at]); at++) {
          value = value * 10 + (text[at] - '0');
        }
        if (at - from == 8 && count == 0 && month == 0) {
          setDate(value / 10_000, value / 100 % 100, value % 100);
          return readRest(cell, at) ? Form.DATE : Form.NONE;
        } else if (at - from > 4 || at - from == 3 || (at < end && text[at] == ':')) {
          return Form.NONE;
        }
        widths[count] = at - from;
        parts[count++] = value;
      } else if (isSeparator(c)) {
        at++;
      } else if (c == 'Q'
          && month == 0
          && at + 1 < end
          && text[at + 1] >= '1'
          && text[at + 1] <= '4') {
        month = 3 * (text[at + 1] - '0') - 2;
        months = 3;
        at += 2;
      } else {
        while (at < end && Character.isLetter(text[at])) {
          at++;
        }
        int meaning = CalendarWords.meaning(new String(text, from, at - from));
        if (meaning == CalendarWords.UNKNOWN || (meaning > 0 && month > 0)) {
          return Form.NONE;
        }
        month = Math.max(month, meaning);
      }
    }
    Form form = month > 0 ? withNamedMonth(month, count) : withNumbers(count);
    return form != Form.NONE && readRest(cell, at) ? form : Form.NONE;
  }

  private Form withNamedMonth(int month, int count) {
    if (count == 1 && widths[0] == 4) {
      months = Math.max(months, 1);
      return setDate(parts[0], month, 1);
    } else if (count != 2 || months > 0) {
      return Form.NONE;
    } else if (widths[0] == 4) {
      return setDate(parts[0], month, parts[1]);
    }
    shortYear = widths[1] == 2;
    return widths[1] == 1 ? Form.NONE : setDate(fullYear(parts[1]), month, parts[0]);
  }

  private Form withNumbers(int count) {
    if (count == 2 && (widths[0] == 4) != (widths[1] == 4)) {
      int month = parts[widths[0] == 4 ? 1 : 0];
      months = 1;
      return month > 12 ? Form.NONE : setDate(parts[widths[0] == 4 ? 0 : 1], month, 1);
    } else if (count != 3 || widths[1] == 4) {
      return Form.NONE;
    } else if (widths[0] == 4) {
      return Form.DATE;
    }
    shortYear = widths[2] == 2;
    return widths[2] == 1 ? Form.NONE : Form.UNORDERED;
  }

  private Form setDate(int year, int month, int day) {
    parts[0] = year;
    parts[1] = month;
    parts[2] = day;
    return Form.DATE;
  }

  private boolean readRest(Cell cell, int from) {
    int at = from;
    while (at < cell.length && isBeforeClock(cell.chars[at])) {
      at++;
    }
    hasClock = at < cell.length && Cell.isDigit(cell.chars[at]);
    return at == cell.length || clock.parse(cell, at);
  }

  private static boolean isBeforeClock(char c) {
    return c == 'T' || Cell.isPadding(c) || ",_;.日일".indexOf(c) >= 0;
  }

  private static boolean isSeparator(char c) {
    return c == '-' || c == '/' || c == '.' || Cell.isPadding(c) || ",–年月년월".indexOf(c) >= 0;
  }

  /** Completes the last cell's year if it had two digits. */
  int fullYear(int year) {
    return !shortYear ? year : year + (year >= CENTURY_PIVOT ? 1900 : 2000);
  }

  static boolean exists(int year, int month, int day) {
    return month >= 1
        && month <= 12
        && day >= 1
        && year >= 1
        && year <= 9999
        && (day <= 28 || day <= Month.of(month).length(Year.isLeap(year)));
  }
}
