package mom.job.internal.input.cell;

import java.time.LocalDate;

/** The ways in which a bare number can stand for a time. */
public enum NumericTime {
  STEPS("step numbers"),
  /** {@code yyyyMMdd}, with or without hours, minutes and seconds. */
  COMPACT("compact dates"),
  YEAR_MONTH("years and months"),
  SECONDS("epoch seconds"),
  MILLIS("epoch milliseconds"),
  MICROS("epoch microseconds"),
  NANOS("epoch nanoseconds"),
  /** Some vendors changed the unit partway through their history. */
  MIXED_EPOCH("epoch times in several units"),
  SPREADSHEET("spreadsheet day numbers");

  /** Stands for a number that is no time of the kind asked for. */
  public static final long INVALID = Long.MIN_VALUE;

  /** Smaller numbers are steps; as epoch seconds they would end in 1973. */
  public static final long SMALLEST_EPOCH = 100_000_000L;

  private static final long SECONDS_TO_1990 = 631_152_000L;
  private static final long SECONDS_TO_2100 = 4_102_444_800L;
  private static final double MICROS_TO_10000 = 2.534e17;
  private static final int SPREADSHEET_DAY_OF_1970 = 25_569;

  private final String description;

  NumericTime(String description) {
    this.description = description;
  }

  public String description() {
    return description;
  }

  /** The step, or the microseconds since 1970, or {@link #INVALID}. */
  public long convert(long whole, double fraction) {
    return switch (this) {
      case STEPS -> fraction == 0 ? whole : INVALID;
      case COMPACT -> fraction == 0 ? compact(whole) : INVALID;
      case YEAR_MONTH -> fraction == 0 && whole < 1_000_000 ? compact(whole * 100 + 1) : INVALID;
      case SECONDS -> scale(whole, fraction, 1_000_000);
      case MILLIS -> scale(whole, fraction, 1_000);
      case MICROS -> scale(whole, fraction, 1);
      case NANOS -> Math.floorDiv(whole, 1_000);
      case MIXED_EPOCH -> unitOf(whole).convert(whole, fraction);
      // A day's fraction is rounded to what spreadsheets keep exactly: seconds.
      case SPREADSHEET ->
          Math.abs(whole) > 3_000_000
              ? INVALID
              : ((whole - SPREADSHEET_DAY_OF_1970) * 86_400 + Math.round(fraction * 86_400))
                  * 1_000_000;
    };
  }

  public boolean fits(long whole) {
    return convert(whole, 0) != INVALID;
  }

  private static long scale(long whole, double fraction, long unit) {
    return Math.abs((double) whole * unit) > MICROS_TO_10000
        ? INVALID
        : whole * unit + Math.round(fraction * unit);
  }

  private static long compact(long number) {
    if (number < 10_000_000 || number >= 100_000_000_000_000L) {
      return INVALID;
    }
    long full = number;
    while (full < 10_000_000_000_000L) {
      full *= 100;
    }
    long date = full / 1_000_000;
    long hour = full / 10_000 % 100;
    long minute = full / 100 % 100;
    long second = full % 100;
    if (date < 18_000_000 || date > 22_000_000 || hour > 23 || minute > 59 || second > 59) {
      return INVALID;
    }
    int year = (int) (date / 10_000);
    int month = (int) (date / 100 % 100);
    int day = (int) (date % 100);
    return DateParser.exists(year, month, day)
        ? (LocalDate.of(year, month, day).toEpochDay() * 86_400
                + hour * 3600
                + minute * 60
                + second)
            * 1_000_000
        : INVALID;
  }

  /** The epoch unit in which a number of this size falls between 1973 and 5138. */
  static NumericTime unitOf(long number) {
    long size = Math.abs(number);
    return size < SMALLEST_EPOCH * 1_000
        ? SECONDS
        : size < SMALLEST_EPOCH * 1_000_000
            ? MILLIS
            : size < SMALLEST_EPOCH * 1_000_000_000 ? MICROS : NANOS;
  }

  /** Whether the number, in some epoch unit, is a time between 1990 and 2100. */
  public static boolean isRecentEpoch(long number) {
    long seconds = unitOf(number).convert(number, 0) / 1_000_000;
    return seconds >= SECONDS_TO_1990 && seconds < SECONDS_TO_2100;
  }
}
