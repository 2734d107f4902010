package mom.job.internal.input.cell;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import mom.job.internal.BadInputException;
import mom.job.internal.input.cell.TimeFormat.Order;

/** The patterns of {@code --date-format}. */
final class DatePatterns {
  private static final String STRFTIME_LETTERS = "YymdebBHIMSfpzZjaAFT";

  /** Java's pattern for each of those letters, in their order. */
  private static final List<String> STRFTIME_MEANINGS =
      List.of(
          "yyyy yy MM dd d MMM MMMM HH hh mm ss SSSSSS a XX z DDD EEE EEEE yyyy-MM-dd HH:mm:ss"
              .split(" ", -1));

  private DatePatterns() {}

  static TimeFormat format(String option) {
    String pattern =
        withFullHours(option.contains("%") ? fromStrftime(option) : fromSpreadsheet(option));
    try {
      DateTimeFormatter formatter = compile(pattern);
      LocalDate.from(
          formatter.parse(formatter.format(ZonedDateTime.parse("2001-02-03T04:05:06Z"))));
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new BadInputException(
          "--date-format %s does not describe a date. Give a pattern such as dd/MM/yyyy or %%d/%%m/%%Y, or one of day-first, month-first, year-first, epoch-seconds, epoch-millis, epoch-micros, epoch-nanos, excel and steps."
              .formatted(Cell.shown(option)),
          e);
    }
    // DateParser is faster and more tolerant, and needs only the order from a common pattern.
    String clock = "(( |'T')[HhmsSaXxZ:. ]+)?";
    if (pattern.matches("d+[-/. ]+M{1,2}[-/. ]+y+" + clock)) {
      return new TimeFormat(Order.DAY_FIRST, null, null);
    } else if (pattern.matches("M{1,2}[-/. ]+d+[-/. ]+y+" + clock)) {
      return new TimeFormat(Order.MONTH_FIRST, null, null);
    } else if (pattern.matches("y+[-/. ]+M{1,2}[-/. ]+d+" + clock)) {
      return new TimeFormat(Order.YEAR_FIRST, null, null);
    }
    return new TimeFormat(null, null, pattern);
  }

  static DateTimeFormatter compile(String pattern) {
    DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
    int shortYear = pattern.contains("yyy") ? -1 : pattern.indexOf("yy");
    if (shortYear < 0) {
      builder.appendPattern(pattern);
    } else {
      builder
          .appendPattern(pattern.substring(0, shortYear))
          .appendValueReduced(ChronoField.YEAR, 2, 2, 1900 + DateParser.CENTURY_PIVOT)
          .appendPattern(pattern.substring(shortYear + 2));
    }
    if (!pattern.contains("d") && !pattern.contains("D")) {
      builder.parseDefaulting(ChronoField.DAY_OF_MONTH, 1);
      if (!pattern.contains("M")) {
        builder.parseDefaulting(ChronoField.MONTH_OF_YEAR, 1);
      }
    }
    return builder
        .parseDefaulting(ChronoField.ERA, 1)
        .toFormatter(Locale.ENGLISH)
        .withResolverStyle(ResolverStyle.STRICT);
  }

  private static String fromStrftime(String option) {
    StringBuilder pattern = new StringBuilder();
    for (int i = 0; i < option.length(); i++) {
      char c = option.charAt(i);
      int known =
          c == '%' && i + 1 < option.length() ? STRFTIME_LETTERS.indexOf(option.charAt(i + 1)) : -1;
      if (known >= 0) {
        pattern.append(STRFTIME_MEANINGS.get(known));
        i++;
      } else {
        pattern.append(Character.isLetter(c) ? "'" + c + "'" : String.valueOf(c));
      }
    }
    return pattern.toString().replace("''", "");
  }

  /** Without am or pm, Java would parse a 12-hour clock and then drop the time of day. */
  private static String withFullHours(String pattern) {
    return pattern.replaceAll("'[^']*'", "").contains("a") ? pattern : pattern.replace('h', 'H');
  }

  /** People write DD/MM/YYYY, dd/mm/yyyy and HH:MM:SS, which mean something else to Java. */
  private static String fromSpreadsheet(String option) {
    String pattern =
        option
            .replace('Y', 'y')
            .replace('u', 'y')
            .replaceFirst("(?<=[Hh][:.]?)MM(?!M)", "mm")
            .replaceFirst("(?<=[Hh][:.]?mm[:.]?)SS(?!S)", "ss");
    if (!pattern.contains("M")) {
      int clock = pattern.toLowerCase(Locale.ROOT).indexOf('h');
      int end = clock < 0 ? pattern.length() : clock;
      pattern = pattern.substring(0, end).replace('m', 'M') + pattern.substring(end);
    }

    return pattern.contains("M") ? pattern.replace('D', 'd') : pattern;
  }
}
