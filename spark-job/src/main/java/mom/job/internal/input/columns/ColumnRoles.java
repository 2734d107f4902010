package mom.job.internal.input.columns;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What each column of a table is for. Columns count from 0, and -1 stands for none.
 *
 * @param calendars for each value column, the time columns that date it; empty if {@code time}
 *     dates them all
 * @param companions those of each series in a row: of each value column in a wide table
 * @param covariates how many of the last value columns are covariates
 * @param names for each value column: its name, or in a wide table its id, or in a table of
 *     sequences its time
 * @param openEnded whether a sequence may go on beyond the last value column
 * @param description says what was guessed; empty if nothing was
 */
public record ColumnRoles(
    Shape shape,
    int id,
    TimeColumns time,
    List<TimeColumns> calendars,
    int[] values,
    List<Companions> companions,
    int covariates,
    List<String> names,
    int pool,
    boolean openEnded,
    String description)
    implements Serializable {
  /** How series lie in a table. */
  public enum Shape {
    /** One observation a row. */
    LONG,
    /** One series a column. */
    WIDE,
    /** One series a row. */
    SEQUENCES
  }

  /** How many values one observation has. */
  public int valuesPerObservation() {
    return shape == Shape.LONG ? values.length : 1;
  }

  /** Whether the value column at this position is a covariate. */
  public boolean isCovariate(int position) {
    return position >= values.length - covariates;
  }

  /** The one column that gives every value of a row its time, or -1. */
  public int soleTime() {
    return calendars.isEmpty() ? time.single() : -1;
  }

  /** The columns that a row needs, in the table's order. */
  public int[] required() {
    IntStream times = calendars.stream().flatMapToInt(TimeColumns::all);
    return ascending(IntStream.of(id, pool), time.all(), times, Arrays.stream(values));
  }

  /** Every column that is read, in the table's order. */
  public int[] used() {
    return ascending(Arrays.stream(required()), companions.stream().flatMapToInt(Companions::all));
  }

  private static int[] ascending(IntStream... columns) {
    return Stream.of(columns)
        .flatMapToInt(all -> all.filter(i -> i >= 0))
        .distinct()
        .sorted()
        .toArray();
  }
}
