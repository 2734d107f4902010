package mom.job.internal.report;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mom.job.internal.dataset.TimeKind;

/** What one step of a series is in the calendar, as far as its times show. */
public record StepUnit(String noun, double perYear) implements Serializable {
  static final StepUnit UNKNOWN = new StepUnit("step", Double.NaN);

  private static final int RECENT_ROWS = 500;
  private static final int LEAST_ROWS = 10;
  private static final double DAYS_PER_YEAR = 365.25;

  /** A unit, its length in days, and the numbers of such steps that a year customarily has. */
  private record Candidate(String noun, double days, List<Integer> perYear) {}

  private static final List<Candidate> CANDIDATES =
      List.of(
          new Candidate("second", 1 / 86_400.0, List.of()),
          new Candidate("minute", 1 / 1440.0, List.of(525_600)),
          new Candidate("hour", 1 / 24.0, List.of(8760)),
          new Candidate("day", 1, List.of(252, 365)),
          new Candidate("week", 7, List.of(52)),
          new Candidate("month", DAYS_PER_YEAR / 12, List.of(12)),
          new Candidate("quarter", DAYS_PER_YEAR / 4, List.of(4)),
          new Candidate("year", DAYS_PER_YEAR, List.of(1)));

  /**
   * Finds the unit from the last rows. Most gaps between them must be one unit, within a tenth. The
   * steps per year are NaN unless the rows also come about as often as a customary number says.
   */
  static StepUnit of(TimeKind kind, long[] times) {
    int first = Math.max(0, times.length - RECENT_ROWS);
    if (kind == TimeKind.STEP || times.length < LEAST_ROWS) {
      return UNKNOWN;
    }
    double[] gaps =
        IntStream.range(first + 1, times.length)
            .mapToDouble(row -> ((double) times[row] - times[row - 1]) / TimeKind.MICROS_PER_DAY)
            .toArray();
    double rate = DAYS_PER_YEAR * gaps.length / Arrays.stream(gaps).sum();
    for (Candidate unit : CANDIDATES) {
      if (3 * Arrays.stream(gaps).filter(gap -> isNear(gap, unit.days())).count()
          >= 2L * gaps.length) {
        return new StepUnit(
            unit.noun(),
            unit.perYear().stream()
                .filter(steps -> isNear(rate, steps))
                .mapToDouble(steps -> steps)
                .findFirst()
                .orElse(Double.NaN));
      }
    }
    return UNKNOWN;
  }

  private static boolean isNear(double value, double target) {
    return Math.abs(value - target) <= 0.1 * target;
  }
}
