package mom.job.internal.input.cell;

import java.io.Serializable;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How a column's times are read. A null part is unknown, and cells that need it cannot be read.
 *
 * @param order of dates that do not begin with a full year
 * @param numbers what bare numbers mean
 * @param pattern a {@code DateTimeFormatter} pattern, for what {@link DateParser} does not know
 */
public record TimeFormat(
    @Nullable Order order, @Nullable NumericTime numbers, @Nullable String pattern)
    implements Serializable {
  /** The order of day, month and year. */
  public enum Order {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST
  }

  public static final TimeFormat OPEN = new TimeFormat(null, null, null);

  /** Parses {@code --date-format}: a keyword, or a pattern of Java, strftime or Excel. */
  public static TimeFormat of(@Nullable String option) {
    if (option == null) {
      return OPEN;
    }
    return switch (option.toLowerCase(Locale.ROOT)) {
      case "dmy", "day-first", "dayfirst" -> new TimeFormat(Order.DAY_FIRST, null, null);
      case "mdy", "month-first", "monthfirst" -> new TimeFormat(Order.MONTH_FIRST, null, null);
      case "ymd", "year-first", "iso" -> new TimeFormat(Order.YEAR_FIRST, null, null);
      case "steps" -> new TimeFormat(null, NumericTime.STEPS, null);
      case "epoch-seconds", "%s" -> new TimeFormat(null, NumericTime.SECONDS, null);
      case "epoch-millis" -> new TimeFormat(null, NumericTime.MILLIS, null);
      case "epoch-micros" -> new TimeFormat(null, NumericTime.MICROS, null);
      case "epoch-nanos" -> new TimeFormat(null, NumericTime.NANOS, null);
      case "excel" -> new TimeFormat(null, NumericTime.SPREADSHEET, null);
      default -> DatePatterns.format(option);
    };
  }

  /** Describes the format for a note. It is empty if nothing had to be guessed. */
  public String description() {
    if (numbers != null) {
      return numbers.description();
    }
    return order == null ? "" : order.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** Whether the times are step numbers. */
  public boolean isSteps() {
    return numbers == NumericTime.STEPS;
  }
}
