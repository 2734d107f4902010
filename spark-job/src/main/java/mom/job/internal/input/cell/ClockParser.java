package mom.job.internal.input.cell;

import java.time.DateTimeException;
import java.time.ZoneId;
import mom.job.internal.dataset.TimeKind;
import org.jspecify.annotations.Nullable;

/** Reads a time of day and its zone. Not thread-safe. */
public final class ClockParser {
  private static final int LARGEST_OFFSET_HOURS = 18;

  private char[] text = new char[0];
  private int at;
  private int end;

  long micros;
  int offsetSeconds;

  /** A region such as {@code America/New_York}, whose offset depends on the date. */
  @Nullable ZoneId region;

  /** Whether the cell is a time of day with a colon, and nothing else. */
  public boolean isClock(Cell cell) {
    return cell.length >= 4 && (cell.chars[1] == ':' || cell.chars[2] == ':') && parse(cell, 0);
  }

  void reset() {
    micros = 0;
    offsetSeconds = 0;
    region = null;
  }

  /** Reads from a position to the cell's end. */
  boolean parse(Cell cell, int from) {
    reset();
    text = cell.chars;
    at = from;
    end = cell.length;
    return at < end && (!Cell.isDigit(text[at]) || readClock()) && readZone();
  }

  private boolean readClock() {
    int first = at;
    int hour = number(6);
    int width = at - first;
    int minute = 0;
    int second = 0;
    if (width == 6 || width == 4) {
      second = width == 6 ? hour % 100 : 0;
      hour /= width == 6 ? 100 : 1;
      minute = hour % 100;
      hour /= 100;
    } else if (width > 2) {
      return false;
    } else if (take(':')) {
      minute = number(2);
      second = take(':') ? number(2) : 0;
    } else if (at + 3 == end && text[at] == '-' && !Cell.isDigit(text[at + 1])) {
      at++;
    }
    int fraction = 0;
    // Only seconds take a fraction, so that 9.30 is refused and not read as 9:00:00.3.
    if (at - first >= 6 && (take('.') || take(','))) {
      for (int unit = 100_000; at < end && Cell.isDigit(text[at]); unit /= 10) {
        fraction += unit * (text[at++] - '0');
      }
    }
    skipSpaces();
    boolean afternoon = takeWord("pm") || takeWord("p.m.");
    if (afternoon || takeWord("am") || takeWord("a.m.")) {
      if (hour > 12) {
        return false;
      }
      hour = hour % 12 + (afternoon ? 12 : 0);
    }
    micros = ((hour * 60L + minute) * 60 + second) * 1_000_000 + fraction;
    return minute >= 0
        && minute < 60
        && second >= 0
        && second < 60
        && micros <= TimeKind.MICROS_PER_DAY;
  }

  private boolean readZone() {
    skipSpaces();
    if (at == end || (at + 1 == end && takeWord("z"))) {
      return true;
    }
    boolean universal = takeWord("utc") || takeWord("gmt");
    skipSpaces();
    boolean west = take('-') || take('−');
    if (!west && !take('+')) {
      return universal ? at == end : readZoneName(new String(text, at, end - at));
    }
    int hours = number(2);
    int minutes = take(':') || (at < end && Cell.isDigit(text[at])) ? number(2) : 0;
    offsetSeconds = (west ? -60 : 60) * (hours * 60 + minutes);
    skipSpaces();
    // A zone's name after the offset is ignored: "[Europe/Paris]", "(CET)", "UTC".
    boolean ended =
        at == end || text[at] == '[' || text[at] == '(' || Character.isUpperCase(text[at]);
    return ended && hours >= 0 && hours <= LARGEST_OFFSET_HOURS && minutes >= 0 && minutes < 60;
  }

  private boolean readZoneName(String name) {
    Integer hours = CalendarWords.ZONE_HOURS.get(name);
    if (hours != null) {
      offsetSeconds = hours * 3600;
      return true;
    }
    if (!name.equals("ET") && !name.contains("/")) {
      return false;
    }
    try {
      region = ZoneId.of(name.equals("ET") ? "America/New_York" : name);
      return true;
    } catch (DateTimeException unknownRegion) {
      return false;
    }
  }

  /** Reads a number of at most {@code most} digits, or returns -1 if there is no digit. */
  private int number(int most) {
    int first = at;
    int value = 0;
    while (at < end && at - first < most && Cell.isDigit(text[at])) {
      value = value * 10 + (text[at++] - '0');
    }
    return at == first ? -1 : value;
  }

  private boolean take(char c) {
    boolean found = at < end && text[at] == c;
    at += found ? 1 : 0;
    return found;
  }

  private boolean takeWord(String word) {
    int after = at + word.length();
    if (after > end) {
      return false;
    }
    for (int i = at; i < after; i++) {
      if (Character.toLowerCase(text[i]) != word.charAt(i - at)) {
        return false;
      }
    }
    if (after < end && Character.isLetter(text[after])) {
      return false;
    }
    at = after;
    return true;
  }

  private void skipSpaces() {
    while (at < end && Cell.isPadding(text[at])) {
      at++;
    }
  }
}
