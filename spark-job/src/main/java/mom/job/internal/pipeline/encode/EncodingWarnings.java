package mom.job.internal.pipeline.encode;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import mom.encoding.Bins;
import mom.encoding.ColumnEncoding;
import mom.encoding.Encoding;
import mom.encoding.SeriesEncoding;
import mom.encoding.Values;
import mom.job.internal.dataset.Series;

/** Says where a series does not match its model's encoding. */
public final class EncodingWarnings {
  /** New data of the same distribution passes the old extremes far less often than this. */
  private static final double MANY_OUTSIDE = 0.05;

  private EncodingWarnings() {}

  /** Says where a series has left the range that its bins were learned on, if that matters. */
  public static Optional<String> outgrown(Series series, SeriesEncoding any) {
    if (!(any instanceof Encoding encoding)) {
      return Optional.empty();
    }
    Columns columns = new Columns(series, encoding.types());
    for (int i = 0; i < encoding.columns().size(); i++) {
      if (encoding.columns().get(i) instanceof ColumnEncoding.Binned binned) {
        Bins bins = binned.binsOf(series.id());
        double[] values = columns.transformed(i);
        int[] outside =
            IntStream.range(0, values.length)
                .filter(t -> values[t] < bins.minimum() || values[t] > bins.maximum())
                .toArray();
        // A level that has left the range stays in one outer bin, so even one value matters.
        if (outside.length > (binned.type().addsUp() ? MANY_OUTSIDE * values.length + 1 : 0)) {
          return Optional.of(
              "%d of %d values lie outside the range that the bins were learned on, first at %s"
                  .formatted(
                      outside.length,
                      values.length,
                      series.describeRow(outside[0] + columns.firstRow())));
        }
      }
    }
    return Optional.empty();
  }

  /** Says so if a pool's series have bins of their own, and this one is not among them. */
  public static Optional<String> withoutOwnBins(String id, SeriesEncoding any) {
    if (!(any instanceof Encoding encoding)) {
      return Optional.empty();
    }
    return encoding.columns().stream()
        .filter(
            column ->
                column instanceof ColumnEncoding.Binned binned
                    && !binned.seriesBins().isEmpty()
                    && !binned.seriesBins().containsKey(id))
        .findAny()
        .map(
            column ->
                "its pool has no bins of its own for it, so it takes the pool's median edges");
  }

  /**
   * Counts, for each covariate, the rows that have their values but are not scored for want of it.
   */
  public static List<String> withoutCovariates(Series series, SeriesEncoding encoding) {
    List<String> warnings = new ArrayList<>();
    List<Values> values = series.columns().subList(0, encoding.valueColumns());
    for (Values covariate : series.columns().subList(values.size(), series.columns().size())) {
      int[] rows =
          IntStream.range(encoding.firstRow(), series.length())
              .filter(
                  row ->
                      lacks(covariate, row)
                          && values.stream().noneMatch(value -> lacks(value, row)))
              .toArray();
      if (rows.length > 0) {
        warnings.add(
            "%d of %d rows lack the covariate \"%s\" and were not scored, first at %s (fill it in, or leave it out)"
                .formatted(
                    rows.length, series.length(), covariate.name(), series.describeRow(rows[0])));
      }
    }
    return warnings;
  }

  private static boolean lacks(Values column, int row) {
    return column instanceof Values.Numbers numbers && Double.isNaN(numbers.values()[row]);
  }
}
