package mom.job.internal.dataset;

import java.io.Serializable;
import java.util.List;
import mom.encoding.Values;
import org.jspecify.annotations.Nullable;

/** What the driver knows of a series as it was read. */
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

  /** A value column's name and kind. */
  public record ValueColumn(String name, boolean numeric) implements Serializable {}

  public int rows() {
    return fingerprint.rows();
  }

  public long lastTime() {
    return fingerprint.lastTime();
  }

  public static List<ValueColumn> columnsOf(Series series) {
    return series.columns().stream()
        .map(values -> new ValueColumn(values.name(), values instanceof Values.Numbers))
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
