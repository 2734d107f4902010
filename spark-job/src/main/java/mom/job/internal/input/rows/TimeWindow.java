package mom.job.internal.input.rows;

import java.io.Serializable;
import java.time.LocalDate;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.cell.NumericTime;
import mom.job.internal.input.cell.TimeFormat;
import mom.job.internal.input.cell.TimeReader;
import org.jspecify.annotations.Nullable;

/**
 * The inclusive window of {@code --from} and {@code --to}.
 *
 * @param steps its bounds for step numbers, or null if it cannot be read as such
 * @param times its bounds for instants, or null likewise
 * @param dates its bounds for dates, which count a bound that has a zone by its local clock
 */
public record TimeWindow(@Nullable Bounds steps, @Nullable Bounds times, Bounds dates, String text)
    implements Serializable {
  /** Inclusive bounds. */
  public record Bounds(long first, long last) implements Serializable {
    public boolean contains(long time) {
      return time >= first && time <= last;
    }
  }

  private static final Bounds ALL = new Bounds(Long.MIN_VALUE, Long.MAX_VALUE);

  public static TimeWindow of(InputOptions options) {
    TimeFormat format = TimeFormat.of(options.dateFormat);
    TimeWindow from = bound("--from", options.from, format);
    TimeWindow to = bound("--to", options.to, format);
    TimeWindow window =
        new TimeWindow(
            between(from.steps, to.steps),
            between(from.times, to.times),
            new Bounds(from.dates.first, to.dates.last),
            (from.text + " " + to.text).strip());
    if (window.steps == null && window.times == null) {
      throw new BadInputException(
          window.text + " holds no time: give two dates or two step numbers, the earlier first.");
    }
    return window;
  }

  private static @Nullable Bounds between(@Nullable Bounds from, @Nullable Bounds to) {
    return from == null || to == null || from.first > to.last
        ? null
        : new Bounds(from.first, to.last);
  }

  private static TimeWindow bound(String option, @Nullable String typed, TimeFormat format) {
    if (typed == null) {
      return new TimeWindow(ALL, ALL, ALL, "");
    }
    Cell cell = Cell.of(typed.strip());
    TimeReader stepReader = new TimeReader(new TimeFormat(null, NumericTime.STEPS, null));
    Bounds steps = stepReader.read(cell) ? rangeOf(stepReader) : null;
    TimeReader reader = new TimeReader(format);
    boolean read = reader.readAlone(cell) && !reader.isStep();
    if (!read) {
      reader = new TimeReader(new TimeFormat(format.order(), null, null));
      read = reader.readAlone(cell) && !reader.isStep();
    }
    Bounds times = read ? rangeOf(reader) : null;
    if (times == null && steps != null && steps.first >= 1000 && steps.first <= 9999) {
      times = new Bounds(startOfYear(steps.first), startOfYear(steps.first + 1) - 1);
    }
    if (steps == null && times == null) {
      throw new BadInputException(
          "%s %s %s The form 2020-12-31 always works."
              .formatted(option, cell.shown(), reader.problem()));
    }
    long offset = read ? reader.offsetMicros() : 0;
    Bounds dates = times == null ? ALL : new Bounds(times.first + offset, times.last + offset);
    return new TimeWindow(steps, times, dates, option + " " + typed);
  }

  private static Bounds rangeOf(TimeReader reader) {
    return new Bounds(reader.time(), reader.lastTime());
  }

  private static long startOfYear(long year) {
    return LocalDate.of((int) year, 1, 1).toEpochDay() * TimeKind.MICROS_PER_DAY;
  }

  /** Returns the bounds for a kind of time, or refuses the input that {@code source} names. */
  public Bounds range(TimeKind kind, String source) {
    boolean step = kind == TimeKind.STEP;
    Bounds range = step ? steps : times;
    if (range == null) {
      String remedy =
          step
              ? "step numbers. Give numbers, or name a column of dates with --time."
              : "dates. Give dates such as 2020-12-31.";
      throw new BadInputException(text + " does not fit " + source + ", whose times are " + remedy);
    }
    return kind == TimeKind.DATE ? dates : range;
  }

  /** Bounds that hold every time that may count, or null if the window is of the other kind. */
  public @Nullable Bounds hull(boolean step) {
    return step
        ? steps
        : times == null
            ? null
            : new Bounds(Math.min(times.first, dates.first), Math.max(times.last, dates.last));
  }

  /**
   * Whether a row may lie within the window. It is not known yet whether a local midnight will
   * count as a date or as an instant, so either may match.
   */
  boolean mayHold(long time, int offsetSeconds, boolean step) {
    Bounds range = step ? steps : times;
    if (range == null) {
      return false;
    }
    long local = time + offsetSeconds * 1_000_000L;
    return range.contains(time)
        || (local % TimeKind.MICROS_PER_DAY == 0 && !step && dates.contains(local));
  }
}
