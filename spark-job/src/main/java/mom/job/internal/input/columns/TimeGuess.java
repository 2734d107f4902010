package mom.job.internal.input.columns;

import static mom.job.internal.input.columns.ColumnSample.first;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.columns.ColumnSample.Content;
import org.jspecify.annotations.Nullable;

/** Finds the columns that make a row's time. */
final class TimeGuess {
  /** Epoch microseconds or nanoseconds. No price or volume has so many digits. */
  private static final Pattern FINE_EPOCH = Pattern.compile("-?[0-9]{16,19}");

  private static final Pattern YEAR = Pattern.compile("(?<![0-9])(19|20)[0-9]{2}(?![0-9])");

  private TimeGuess() {}

  /**
   * Looks among {@code free}, the columns that no other option names. Failing those, a covariate
   * may be the time too, as the year is in a model with a trend.
   */
  static TimeColumns of(
      List<ColumnSample> all,
      List<ColumnSample> free,
      List<ColumnSample> covariates,
      InputOptions options) {
    String option = options.time;
    if (option == null) {
      // A lone column may be the value or a season. It is then the time only if it holds dates.
      boolean datesOnly =
          free.size() <= 1
              && (options.values.isEmpty()
                  || (options.id == null && free.stream().anyMatch(TimeGuess::mayBeSeason)));
      TimeColumns found = datesOnly ? guessDates(free) : guess(free);
      return found.exist() ? found : guess(covariates.stream().filter(TimeGuess::isTrend).toList());
    } else if (option.equalsIgnoreCase("none") && ColumnLookup.matching(all, option).isEmpty()) {
      return TimeColumns.NONE;
    }
    String[] parts = option.split("[,+]", -1);
    if (parts.length == 2 && ColumnLookup.matching(all, option).isEmpty()) {
      return joined(
          List.of(ColumnLookup.find(all, "--time", parts[0])),
          ColumnLookup.find(all, "--time", parts[1]));
    }
    ColumnSample named = ColumnLookup.find(all, "--time", option);
    if (named.content() == Content.CLOCK) {
      ColumnSample date = best(free.stream().filter(TimeGuess::holdsDates).toList());
      return date == null ? joined(List.of(named), null) : joined(List.of(date), named);
    }
    return joined(List.of(named), clockFor(named, free));
  }

  /** Whether a column may be a month, a day or an hour that recurs within one series. */
  private static boolean mayBeSeason(ColumnSample column) {
    boolean cyclic = column.hint().isTime() && column.hint().compareTo(NameHint.MONTH) >= 0;
    return !column.isUnique()
        ? column.hint().compareTo(NameHint.TIME) > 0
        : cyclic && column.cells().size() == 1 && column.cells().get(0).length() < 4;
  }

  /** Whether a covariate counts years or steps. */
  private static boolean isTrend(ColumnSample column) {
    return column.hint() == NameHint.YEAR
        ? column.wholeNumbers().length > 1 && !column.comesInRuns()
        : column.hint().isTime()
            && column.hint().compareTo(NameHint.STEP) <= 0
            && column.isCounter();
  }

  static TimeColumns guess(List<ColumnSample> free) {
    TimeColumns dates = guessDates(free);
    if (dates.exist()) {
      return dates;
    }
    ColumnSample date = ColumnSample.bestNamed(free, TimeGuess::mayBeTime);
    if (date == null) {
      date = first(free, TimeGuess::looksLikeTime);
    }
    if (date == null && free.stream().allMatch(c -> c.name().isEmpty())) {
      date = first(free, ColumnSample::isRowNumber);
    }
    return date == null ? TimeColumns.NONE : joined(List.of(date), clockFor(date, free));
  }

  /** Finds a column of dates, or columns for the year, the month and perhaps the day. */
  private static TimeColumns guessDates(List<ColumnSample> free) {
    ColumnSample date =
        best(free.stream().filter(c -> c.hint().isTime() && holdsDates(c)).toList());
    if (date == null) {
      date = first(free, c -> c.content() == Content.DATE);
    }
    if (date != null) {
      return joined(List.of(date), clockFor(date, free));
    }
    ColumnSample year = first(free, c -> c.hint() == NameHint.YEAR);
    ColumnSample month = first(free, c -> c.hint() == NameHint.MONTH);
    ColumnSample day = first(free, c -> c.hint() == NameHint.DAY);
    if (year == null || month == null) {
      return TimeColumns.NONE;
    }
    return day == null
        ? joined(List.of(year, month), null)
        : joined(List.of(year, month, day), clockFor(day, free));
  }

  /** Whether the name alone makes this the time column. A cell that is no time is then an error. */
  private static boolean mayBeTime(ColumnSample column) {
    return column.hint() == NameHint.TIME
        || (column.hint() == NameHint.DATE
            && (column.index() == 0 || !NameHint.key(column.name()).equals("data")))
        || (column.hint().isTime() && column.content() == Content.NUMBER);
  }

  /**
   * Whether the cells look like times, even in a form that cannot be read. An error is safer than
   * counting rows, which would reverse a file that has its newest row first.
   */
  private static boolean looksLikeTime(ColumnSample column) {
    if (column.content() == Content.NUMBER) {
      boolean leads =
          column.index() == 0
              && (column.hint() == NameHint.UNKNOWN || column.hint() == NameHint.INDEX);
      return ((leads || mentionsTime(column)) && column.holdsYearMonths())
          || (leads && column.name().isEmpty() && column.holdsYears())
          || ((mentionsTime(column) || (column.name().isEmpty() && column.index() < 2))
              && column.holdsNumericDates())
          || (!column.hint().isId()
              && column.cells().stream().allMatch(FINE_EPOCH.asMatchPredicate()));
    }
    return column.content() == Content.WORD
        && (mentionsTime(column)
            || (column.index() == 0 && column.hint() == NameHint.UNKNOWN && column.isUnique()))
        && column.cells().stream().filter(YEAR.asPredicate()).count() * 2 > column.cells().size();
  }

  static boolean mentionsTime(ColumnSample column) {
    String key = NameHint.key(column.name());
    return key.contains("time") || key.contains("date");
  }

  private static boolean holdsDates(ColumnSample column) {
    return column.content() == Content.DATE || column.holdsNumericDates();
  }

  /** Prefers the most distinct times, since a date beside a timestamp gives only its day. */
  private static @Nullable ColumnSample best(List<ColumnSample> dates) {
    return dates.stream()
        .min(
            Comparator.comparingInt((ColumnSample column) -> -column.distinct())
                .thenComparing(column -> column.content() != Content.DATE)
                .thenComparing(ColumnSample::hint))
        .orElse(null);
  }

  private static @Nullable ColumnSample clockFor(ColumnSample date, List<ColumnSample> free) {
    boolean isDay = holdsDates(date) || date.hint() == NameHint.DAY;
    Predicate<String> hasClock =
        cell -> cell.contains(":") || (cell.length() > 8 && date.content() == Content.NUMBER);
    if (!isDay || date.cells().stream().anyMatch(hasClock)) {
      return null;
    }
    return first(
        free,
        column ->
            column.index() != date.index()
                && (column.content() == Content.CLOCK
                    ? column.hint().isTime() || column.index() == date.index() + 1
                    : (column.hint() == NameHint.TIME || column.hint() == NameHint.HOUR)
                        && isCompactClock(column)));
  }

  private static boolean isCompactClock(ColumnSample column) {
    long[] numbers = column.wholeNumbers();
    int latest = column.hint() == NameHint.HOUR ? 24 : 240_000;
    return numbers.length > 0 && Arrays.stream(numbers).allMatch(n -> n <= latest);
  }

  static TimeColumns joined(List<ColumnSample> date, @Nullable ColumnSample clock) {
    int[] indexes = date.stream().mapToInt(ColumnSample::index).toArray();
    boolean namedAsDate =
        date.get(0).hint().isDate()
            || (!date.get(0).hint().isTime() && date.get(0).holdsYearMonths());
    if (clock == null) {
      return new TimeColumns(indexes, -1, 0, namedAsDate);
    }
    int longest = clock.cells().stream().mapToInt(String::length).max().orElse(0);
    int digits = clock.content() == Content.CLOCK || longest <= 2 ? 0 : longest <= 4 ? 4 : 6;
    return new TimeColumns(indexes, clock.index(), digits, namedAsDate);
  }
}
