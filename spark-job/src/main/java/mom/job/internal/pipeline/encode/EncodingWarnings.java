package mom.job.internal.pipeline.encode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import mom.encoding.ColumnEncoding;
import mom.encoding.Encoding;
import mom.encoding.EncodingType;
import mom.encoding.SeriesEncoding;
import mom.encoding.Values;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesStatus;
import mom.model.RegimeModel;

/** Says where a series does not match its model's encoding. */
public final class EncodingWarnings {
  /** A series is unlike its pool if its changes are this many times as large or as small. */
  private static final int UNLIKE = 4;

  /** Fewer changes do not show their scale. */
  private static final int ENOUGH_CHANGES = 20;

  private EncodingWarnings() {}

  /** Returns the changes of a series' first column, by position; none if it holds no changes. */
  public static double[] changes(Series series, SeriesEncoding encoding) {
    EncodingType type = encoding.types().get(0);
    return type.addsUp() ? series.data().transformed(0, type, encoding.firstRow()) : new double[0];
  }

  /** Returns the mean size of a series' changes other than 0, or NaN if it has too few. */
  static double scale(Series series, SeriesEncoding encoding) {
    double sum = 0;
    int count = 0;
    for (double change : changes(series, encoding)) {
      if (Math.abs(change) > 0) {
        sum += Math.abs(change);
        count++;
      }
    }
    return count < ENOUGH_CHANGES ? Double.NaN : sum / count;
  }

  /**
   * Warns those series of a pool whose {@link #scale} is far from the median, and not their own.
   */
  static void warnOfUnlikeScales(
      List<SeriesStatus> pool, double[] scales, SeriesEncoding encoding) {
    double[] known = Arrays.stream(scales).filter(Double::isFinite).sorted().toArray();
    for (int i = 0; i < scales.length && known.length > 1; i++) {
      double ratio = scales[i] / known[known.length / 2];
      if (Math.max(ratio, 1 / ratio) > UNLIKE && !encoding.isOwn(pool.get(i).id())) {
        pool.get(i)
            .warn(
                "its changes are over %d times %s than is typical of its pool, so its risk figures may not hold (a fit with --bins-per-series gives each series its own scale)"
                    .formatted(UNLIKE, ratio > 1 ? "larger" : "smaller"));
      }
    }
  }

  /**
   * Says so if a series has left the range of the regression that a new fit replaces. The new model
   * covers any values, so it cannot show that their unit has changed.
   */
  public static Optional<String> beyondEarlier(
      Series series, RegimeModel earlier, RegimeModel now) {
    if (!earlier.encoding().types().equals(now.encoding().types())
        || earlier.trainingRange(series.id(), 0).map(RegimeModel.Range::binned).orElse(true)) {
      return Optional.empty();
    }
    RangeCheck range = new RangeCheck(earlier, series.id());
    range.add(series.data(), series::describeRow);
    return range
        .warning()
        .map(
            text ->
                "as of the previous run, "
                    + text
                    + " (it has been fitted again; check for a change of units)");
  }

  /** Says that some rows lack parts of the bars that their model was trained with. */
  public static String withoutBars(String rows, List<String> missing) {
    return "its model was trained with %s, which %s lacks; without them its risk figures are less sharp (see --high, --low and --volume)"
        .formatted(String.join(" and with ", missing), rows);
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
  public static List<String> withoutCovariates(
      Series series, SeriesEncoding encoding, int conditionOn) {
    List<String> warnings = new ArrayList<>();
    List<Values> values = series.columns().subList(0, encoding.valueColumns());
    for (Values covariate : series.columns().subList(values.size(), series.columns().size())) {
      int[] rows =
          IntStream.range(encoding.firstRow() + conditionOn, series.length())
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
