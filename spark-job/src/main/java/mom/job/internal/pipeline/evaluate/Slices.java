package mom.job.internal.pipeline.evaluate;

import java.util.Arrays;
import java.util.List;
import mom.encoding.Values;
import mom.job.internal.dataset.Origin;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesFingerprint;

/** Cuts a series down to what was known at some time. */
final class Slices {
  private Slices() {}

  /**
   * Returns the rows behind the observations between two times.
   *
   * @param lead how many rows before its own an observation needs
   */
  static Series between(Series series, long from, long to, int lead) {
    int end = SeriesFingerprint.rowsUpTo(series, to);
    int start = Math.min(end, Math.max(0, SeriesFingerprint.rowsUpTo(series, from - 1) - lead));
    Origin origin = series.origin();
    return new Series(
        series.id(),
        series.pool(),
        series.timeKind(),
        Arrays.copyOfRange(series.times(), start, end),
        series.columns().stream().map(column -> slice(column, start, end)).toList(),
        new Origin(
            origin.files(),
            slice(origin.fileOfRow(), start, end),
            slice(origin.lines(), start, end)),
        0,
        List.of(),
        null);
  }

  private static Values slice(Values column, int start, int end) {
    if (column instanceof Values.Categories categories) {
      return new Values.Categories(
          column.name(), categories.labels(), slice(categories.codes(), start, end));
    }
    return new Values.Numbers(
        column.name(), Arrays.copyOfRange(((Values.Numbers) column).values(), start, end));
  }

  private static int[] slice(int[] byRow, int start, int end) {
    return byRow.length == 0 ? byRow : Arrays.copyOfRange(byRow, start, end);
  }
}
