package mom.job.internal.report;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import mom.internal.json.Json;
import mom.job.internal.engine.Digest;
import org.jspecify.annotations.Nullable;

/** The series and models that the page lists. It is bounded, whatever the number of series. */
final class Listing implements Digest<Reported, Listing> {
  static final int MAX_ROWS = 20_000;
  static final int MAX_FAILED_ROWS = 5_000;
  static final int MAX_DETAILS = 500;
  private static final long serialVersionUID = 1;
  private static final int MAX_POINTS = 20_000;
  private static final int TOTAL_POINTS = 300_000;

  /**
   * A series as JSON, which takes less of the driver's memory than its objects do.
   *
   * @param row lacks the number of its model, which is known only once all are listed
   * @param charts null unless it is among those that most need attention
   */
  record Listed(
      ReportDigest.Attention need, @Nullable String model, String row, @Nullable String charts)
      implements Serializable {}

  /** In the order of their ids. */
  final List<Listed> series = new ArrayList<>();

  final SortedMap<String, String> models = new TreeMap<>();
  final Map<String, String> modelCharts = new HashMap<>();
  final MarketView.Curve curve;
  private final Map<ReportDigest.Attention, Long> nextPlaces;
  private final int points;

  /**
   * Begins the listing of one partition.
   *
   * @param firstPlaces its part of {@link ReportDigest#firstPlaces}
   * @param live how many series of the run have results
   */
  Listing(Map<ReportDigest.Attention, Long> firstPlaces, long live, long[] marketTimes) {
    nextPlaces = new EnumMap<>(firstPlaces);
    points = points(live);
    curve = new MarketView.Curve(marketTimes);
  }

  /** Returns the most points in the charts of a series. */
  static int points(long series) {
    return (int) Math.min(MAX_POINTS, TOTAL_POINTS / Math.max(1, Math.min(series, MAX_DETAILS)));
  }

  @Override
  public void add(Reported one) {
    curve.add(one);
    ReportDigest.Attention need = ReportDigest.Attention.of(one.series());
    long place = nextPlaces.merge(need, 1L, Long::sum) - 1;
    ModelReport model = one.model();
    if (place >= (need == ReportDigest.Attention.FAILED ? MAX_FAILED_ROWS : MAX_ROWS)) {
      return;
    }
    String charts = place < MAX_DETAILS ? one.charts().apply(points) : null;
    series.add(new Listed(need, one.series().model(), Overview.row(one.series()), charts));
    if (model != null) {
      models.computeIfAbsent(model.id(), id -> Overview.model(model));
      if (charts != null) {
        modelCharts.computeIfAbsent(
            model.id(), id -> Json.write(ModelView.of(model.model(), model.restarts())));
      }
    }
  }

  @Override
  public void merge(Listing later) {
    series.addAll(later.series);
    models.putAll(later.models);
    modelCharts.putAll(later.modelCharts);
    curve.merge(later.curve);
  }
}
