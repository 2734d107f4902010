package mom.job.internal.input.cell;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.input.cell.TimeFormat.Order;
import org.jspecify.annotations.Nullable;

/** Reads time cells in a format. Not thread-safe. */
public final class TimeReader {
  private final DateParser parser = new DateParser();
  private final TimeFormat format;
  private final @Nullable DateTimeFormatter formatter;

  private long local;
  private int offsetSeconds;
  private long span;
  private boolean step;
  private String problem = "";

  public TimeReader(TimeFormat format) {
    this.format = format;
    this.formatter = format.pattern() == null ? null : DatePatterns.compile(format.pattern());
  }

  /** Reads a cell of a column whose format was decided. */
  public boolean read(Cell cell) {
    return read(cell, false);
  }

  /** Reads a cell without the evidence of its column, and fails if it has two readings. */
  public boolean readAlone(Cell cell) {
    return read(cell, true);
  }

  private boolean read(Cell cell, boolean alone) {
    step = false;
    offsetSeconds = 0;
    problem = "is not a date or time in a known form. Correct it, or give --date-format.";
    if (formatter != null) {
      return readPattern(cell, formatter);
    }
    int[] parts = parser.parts;
    return switch (parser.parse(cell)) {
      case NONE -> false;
      case NUMBER -> readNumber(alone);
      case DATE -> readDate(parts[0], parts[1], parts[2]);
      case UNORDERED -> readUnordered(parts[0], parts[1], parts[2]);
    };
  }

  private boolean readNumber(boolean alone) {
    NumericTime meaning = format.numbers();
    if (meaning == null && alone) {
      TimeEvidence evidence = new TimeEvidence();
      evidence.addNumber(parser.whole);
      meaning = evidence.decide(format, evidence, false).numbers();
    }
    if (meaning == null) {
      problem = "is a number among dates. Correct it.";
      return false;
    }
    local = meaning.convert(parser.whole, parser.fraction);
    step = meaning == NumericTime.STEPS;
    if (local == NumericTime.INVALID) {
      String remedy =
          step
              ? "Give --date-format excel if they are a spreadsheet's days, or --time none to count the rows if the oldest comes first."
              : "Correct it, or give --date-format.";
      problem = "does not fit a column of " + meaning.description() + ". " + remedy;
      return false;
    }
    boolean day =
        meaning == NumericTime.COMPACT
            ? parser.whole < NumericTime.SMALLEST_EPOCH
            : meaning == NumericTime.SPREADSHEET && parser.fraction == 0;
    span = day ? TimeKind.MICROS_PER_DAY : 1;
    if (meaning == NumericTime.YEAR_MONTH) {
      span =
          LocalDate.ofEpochDay(local / TimeKind.MICROS_PER_DAY).lengthOfMonth()
              * TimeKind.MICROS_PER_DAY;
    }
    return true;
  }

  private boolean readUnordered(int first, int second, int last) {
    Order order = format.order();
    if (order == null) {
      if (first != second && first <= 12 && second <= 12) {
        problem =
            "can be read day first or month first. Give --date-format dd/MM/yyyy or MM/dd/yyyy.";
        return false;
      }
      order = second > 12 ? Order.MONTH_FIRST : Order.DAY_FIRST;
    }
    return switch (order) {
      case DAY_FIRST -> readDate(parser.fullYear(last), second, first);
      case MONTH_FIRST -> readDate(parser.fullYear(last), first, second);
      case YEAR_FIRST -> readDate(parser.fullYear(first), second, last);
    };
  }

  private boolean readDate(int year, int month, int day) {
    if (format.isSteps()) {
      problem = "is a date among step numbers. Correct it.";
      return false;
    } else if (!DateParser.exists(year, month, day)) {
      problem =
          "is no day of the calendar when read as month "
              + month
              + ", day "
              + day
              + ". Correct it, or give --date-format.";
      return false;
    }
    LocalDate date = LocalDate.of(year, month, day);
    long days =
        parser.months == 0 ? 1 : date.plusMonths(parser.months).toEpochDay() - date.toEpochDay();
    span = parser.hasClock ? 1 : days * TimeKind.MICROS_PER_DAY;
    local = date.toEpochDay() * TimeKind.MICROS_PER_DAY + parser.clock.micros;
    offsetSeconds =
        parser.clock.region == null ? parser.clock.offsetSeconds : offsetIn(parser.clock.region);
    return true;
  }

  private boolean readPattern(Cell cell, DateTimeFormatter pattern) {
    try {
      TemporalAccessor parsed = pattern.parse(cell.toString().strip());
      LocalTime clock = parsed.query(TemporalQueries.localTime());
      ZoneId zone = parsed.query(TemporalQueries.zone());
      local =
          Math.multiplyExact(LocalDate.from(parsed).toEpochDay(), TimeKind.MICROS_PER_DAY)
              + (clock == null ? 0 : clock.toNanoOfDay() / 1000);
      span = clock == null ? TimeKind.MICROS_PER_DAY : 1;
      offsetSeconds = zone == null ? 0 : offsetIn(zone);
      return true;
    } catch (DateTimeException | ArithmeticException e) {
      problem = "does not match --date-format " + format.pattern() + ". Correct one or the other.";
      return false;
    }
  }

  private int offsetIn(ZoneId zone) {
    LocalDateTime wallClock =
        LocalDateTime.ofEpochSecond(Math.floorDiv(local, 1_000_000), 0, ZoneOffset.UTC);
    return zone.getRules().getOffset(wallClock).getTotalSeconds();
  }

  /** The step, or microseconds since 1970 in UTC. */
  public long time() {
    return local - offsetMicros();
  }

  /** The last microsecond of the day, month or quarter that the cell named; else its time. */
  public long lastTime() {
    return time() + span - 1;
  }

  /** How far the cell's clock is ahead of UTC. */
  public long offsetMicros() {
    return offsetSeconds * 1_000_000L;
  }

  public int offsetSeconds() {
    return offsetSeconds;
  }

  public boolean isStep() {
    return step;
  }

  /** Whether the cell named a day or more, and no time of day. */
  public boolean isWholeDays() {
    return span > 1;
  }

  /** Why the last cell could not be read, worded to follow the cell's text. */
  public String problem() {
    return problem;
  }

  /** As {@link #problem}, worded to follow the place of the cell's row. */
  public String rowProblem(Cell cell) {
    return cell.isEmpty()
        ? "has no time. Fill it in, or remove the row."
        : "has the time " + cell.shown() + ", which " + problem;
  }
}
