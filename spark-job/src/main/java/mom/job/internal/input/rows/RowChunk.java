package mom.job.internal.input.rows;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of one series, in the order of their source.
 *
 * @param position orders the chunks of one source
 * @param offsets the zone offset of each time in seconds; empty when all are 0
 * @param lines empty where rows have none
 * @param columns numbers, or indexes into the column's {@code labels}; NaN where missing
 * @param failure the first thing that was wrong with the series' rows here
 * @param badRows how many rows could not be read; 0 if the failure is one that skipping rows cannot
 *     avoid
 */
public record RowChunk(
    String id,
    RowSource source,
    long position,
    long[] times,
    int[] offsets,
    int[] lines,
    double[][] columns,
    String[][] labels,
    @Nullable String failure,
    int badRows)
    implements Serializable {
  /** Makes the series of this id fail. */
  public static RowChunk failed(String id, int order, long position, String failure) {
    RowSource source =
        new RowSource(
            order, "", RowSource.Timing.COUNTED, List.of(), 0, List.of(), false, false, "", false);
    return new RowChunk(
        id,
        source,
        position,
        new long[0],
        new int[0],
        new int[0],
        new double[0][],
        new String[0][],
        failure,
        0);
  }
}
