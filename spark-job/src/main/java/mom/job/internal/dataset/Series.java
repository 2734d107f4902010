package mom.job.internal.dataset;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import mom.encoding.Bars;
import mom.encoding.SeriesData;
import mom.encoding.Values;
import org.jspecify.annotations.Nullable;

/**
 * One id's rows as they were understood: in time order, within the window, without duplicates or
 * skipped rows. A series that could not be read has a {@code failure} and no rows.
 *
 * @param pool the series' value in the {@code --pool-by} column, or null without that option
 * @param times ascending; equal only under {@code --duplicates keep}
 * @param columns one for each {@code --value}, each as long as {@code times}
 * @param skipped rows within the window that were left out for a missing value
 * @param warnings what {@code summary.csv} should say about the reading of this series
 * @param maxGap in the unit of {@code times}: a change across a longer gap is no observation
 * @param bars the high, low and volume of each row, or null if no row has any
 */
public record Series(
    String id,
    @Nullable String pool,
    TimeKind timeKind,
    long[] times,
    List<Values> columns,
    Origin origin,
    int skipped,
    List<String> warnings,
    @Nullable String failure,
    long maxGap,
    @Nullable Bars bars)
    implements Serializable {

  public static Series failed(String id, String failure) {
    return new Series(
        id,
        null,
        TimeKind.STEP,
        new long[0],
        List.of(),
        Origin.UNKNOWN,
        0,
        List.of(),
        failure,
        Long.MAX_VALUE,
        null);
  }

  Series withMaxGap(long length) {
    return new Series(
        id, pool, timeKind, times, columns, origin, skipped, warnings, failure, length, bars);
  }

  public int length() {
    return times.length;
  }

  /** A row's place for a message, such as {@code 2020-04-20 (wti.csv line 8645)}. */
  public String describeRow(int row) {
    String time = timeKind.describe(times[row]);
    return origin.of(row).map(place -> time + " (" + place + ")").orElse(time);
  }

  /** The values alone, as the library takes them. */
  public SeriesData data() {
    SeriesData data = new SeriesData(id, columns);
    data = bars == null ? data : data.withBars(bars);
    return maxGap == Long.MAX_VALUE ? data : data.withMaxGap(times, maxGap);
  }

  /** Returns some of the rows, without what was noted while reading them. */
  public Series slice(int from, int to) {
    return new Series(
        id,
        pool,
        timeKind,
        Arrays.copyOfRange(times, from, to),
        data().slice(from, to).columns(),
        origin.slice(from, to),
        0,
        List.of(),
        null,
        maxGap,
        bars == null ? null : bars.slice(from, to));
  }
}
