package mom.job.internal.dataset;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mom.job.internal.Checks;

/**
 * The value of {@code --max-gap}.
 *
 * @param length in microseconds, or in steps if it was given without a unit
 */
public record MaxGap(long length, boolean inSteps) implements Serializable {
  private static final Pattern FORM = Pattern.compile("(\\d{1,7})(w|d|h|m|s|ms)?");

  /** Longest first. */
  private static final List<Map.Entry<String, Long>> UNITS =
      List.of(
          Map.entry("w", 7 * TimeKind.MICROS_PER_DAY),
          Map.entry("d", TimeKind.MICROS_PER_DAY),
          Map.entry("h", 3_600_000_000L),
          Map.entry("m", 60_000_000L),
          Map.entry("s", 1_000_000L),
          Map.entry("ms", 1_000L));

  public static MaxGap parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    Checks.require(
        parts.matches() && Long.parseLong(parts.group(1)) > 0,
        "--max-gap takes a positive whole number with the unit w, d, h, m, s or ms, such as 10d, or without one for steps; not \""
            + text
            + "\"");
    long unit =
        UNITS.stream()
            .filter(one -> one.getKey().equals(parts.group(2)))
            .mapToLong(Map.Entry::getValue)
            .findFirst()
            .orElse(1);
    return new MaxGap(Long.parseLong(parts.group(1)) * unit, parts.group(2) == null);
  }

  /**
   * Writes a length of time as the option takes it, rounded up to a whole number of days or less.
   */
  public static String format(long length, TimeKind kind) {
    if (kind == TimeKind.STEP) {
      return Long.toString(length);
    }
    Map.Entry<String, Long> unit =
        UNITS.stream()
            .skip(1)
            .filter(one -> one.getValue() <= length)
            .findFirst()
            .orElse(UNITS.get(UNITS.size() - 1));
    return -Math.floorDiv(-length, unit.getValue()) + unit.getKey();
  }

  /** Returns the limit that a run was made with, if any. */
  public static Optional<MaxGap> of(Map<String, List<String>> settings) {
    return settings.getOrDefault("max-gap", List.of()).stream().findFirst().map(MaxGap::parse);
  }

  /**
   * Checks the limit against times of a kind.
   *
   * @throws SeriesProblem if they are in another unit
   */
  public void checkUnit(TimeKind kind) {
    if (inSteps != (kind == TimeKind.STEP)) {
      throw new SeriesProblem(
          inSteps
              ? "it has dates or times, so --max-gap needs a unit, as in 10d or 30m"
              : "its times are step numbers, so --max-gap takes a number without a unit");
    }
  }
}
