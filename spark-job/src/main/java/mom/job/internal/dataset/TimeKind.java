package mom.job.internal.dataset;

import java.time.Instant;
import java.time.LocalDate;

/** What a series' times are. Dates and instants are held as microseconds since 1970 in UTC. */
public enum TimeKind {
  /** Step numbers. */
  STEP,
  /** Calendar days, each held as its midnight in UTC. */
  DATE,
  INSTANT;

  public static final long MICROS_PER_DAY = 86_400_000_000L;

  /** The time as messages name it. */
  public String describe(long time) {
    return (this == STEP ? "step " : "") + format(time);
  }

  /** The time as tables print it. */
  public String format(long time) {
    return switch (this) {
      case STEP -> Long.toString(time);
      case DATE -> LocalDate.ofEpochDay(Math.floorDiv(time, MICROS_PER_DAY)).toString();
      case INSTANT ->
          Instant.ofEpochSecond(
                  Math.floorDiv(time, 1_000_000), Math.floorMod(time, 1_000_000) * 1000L)
              .toString();
    };
  }
}
