package mom.job.internal.dataset;

import java.io.Serializable;
import java.util.List;
import java.util.regex.Pattern;
import mom.encoding.Values;
import org.jspecify.annotations.Nullable;

/** A series as it was read, without its rows. */
public record SeriesProfile(
    String id,
    @Nullable String pool,
    SeriesFingerprint fingerprint,
    int skipped,
    TimeKind timeKind,
    List<ValueColumn> columns,
    List<String> warnings,
    @Nullable String failure)
    implements Serializable {
  /** A value column's name and kind, and what its numbers look like. */
  public record ValueColumn(String name, boolean numeric, ValuePattern pattern)
      implements Serializable {
    private static final Pattern NAME_OF_RETURNS =
        Pattern.compile("(?i)return|(?<![a-z])((log)?ret[sx]?|(pct)?(change|chg))(?![a-z])");

    /** Whether its name and its values both say that it holds returns. */
    public boolean holdsReturns() {
      return pattern == ValuePattern.RETURNS && NAME_OF_RETURNS.matcher(name).find();
    }
  }

  public int rows() {
    return fingerprint.rows();
  }

  public long lastTime() {
    return fingerprint.lastTime();
  }

  public static List<ValueColumn> columnsOf(Series series) {
    return series.columns().stream()
        .map(
            values ->
                new ValueColumn(
                    values.name(),
                    values instanceof Values.Numbers,
                    values instanceof Values.Numbers numbers
                        ? ValuePattern.of(numbers.values())
                        : ValuePattern.ORDINARY))
        .toList();
  }

  static SeriesProfile of(Series series) {
    return new SeriesProfile(
        series.id(),
        series.pool(),
        SeriesFingerprint.of(series),
        series.skipped(),
        series.timeKind(),
        columnsOf(series),
        series.warnings(),
        series.failure() == null && series.length() == 0
            ? "it has no row with a value"
            : series.failure());
  }
}
