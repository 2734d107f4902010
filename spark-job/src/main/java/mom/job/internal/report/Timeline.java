package mom.job.internal.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mom.encoding.Values;
import mom.job.internal.dataset.Series;

/** Everything that a series' charts draw against time, thinned as it arrives. */
final class Timeline {
  /** Above this many states and columns, a chart gets fewer points, to keep its size. */
  private static final int PLAIN_WIDTH = 6;

  private static final int MAX_COLUMNS = 6;

  private final Series series;
  private final Buckets buckets;
  private final double[] firstTimes;
  private final double[] lastTimes;
  private final List<ColumnView> values;
  private final BucketMeans regimes;
  private final BucketMeans filtered;
  private final BucketMeans smoothed;

  /** The highest in each bucket, so that no peak is lost. */
  private final double[] volatilities;

  private double[][] leads = {};
  private boolean causal;
  private int bucket;
  private int inBucket;
  private int bucketSize;

  Timeline(Series series, int length, int states, int points) {
    this.series = series;
    List<Values> columns =
        series.columns().subList(0, Math.min(series.columns().size(), MAX_COLUMNS));
    int width = Math.max(PLAIN_WIDTH, states + 2 * (columns.size() - 1));
    buckets = new Buckets(length, Math.max(1, points * PLAIN_WIDTH / width));
    firstTimes = new double[buckets.count()];
    lastTimes = new double[buckets.count()];
    values = columns.stream().map(column -> ColumnView.of(column, buckets, states)).toList();
    regimes = new BucketMeans(buckets, states);
    filtered = new BucketMeans(buckets, states);
    smoothed = new BucketMeans(buckets, states);
    volatilities = new double[buckets.count()];
    Arrays.fill(volatilities, Double.NaN);
  }

  /** Adds to the step that the next {@link #add} completes. */
  void addVolatility(double volatility) {
    if (Double.isFinite(volatility) && !(volatilities[bucket] >= volatility)) {
      volatilities[bucket] = volatility;
    }
  }

  /** Adds to the step that the next {@link #add} completes. */
  void addSmoothed(double[] probabilities) {
    smoothed.add(bucket, probabilities);
  }

  /** Adds to the step that the next {@link #add} completes. */
  void addScores(double[] logScores) {
    if (!causal) {
      leads = new double[logScores.length - 1][buckets.count()];
    }
    causal = true;
    for (int baseline = 0; baseline < leads.length; baseline++) {
      double lead = logScores[0] - logScores[baseline + 1];
      if (Double.isFinite(lead)) {
        leads[baseline][bucket] += lead;
      }
    }
  }

  void add(int row, double[] probabilities, int regime) {
    lastTimes[bucket] = (double) series.times()[row];
    if (inBucket == 0) {
      firstTimes[bucket] = lastTimes[bucket];
      bucketSize = buckets.size(bucket);
    }
    for (ColumnView column : values) {
      column.add(bucket, row, regime);
    }
    regimes.count(bucket, regime);
    filtered.add(bucket, probabilities);
    if (++inBucket == bucketSize) {
      bucket++;
      inBucket = 0;
    }
  }

  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("timeKind", series.timeKind());
    fields.put("steps", buckets.steps());
    fields.put("times", Base64Columns.doubles(lastTimes));
    if (buckets.thinned()) {
      fields.put("firstTimes", Base64Columns.doubles(firstTimes));
    }
    fields.put("columns", values.stream().map(ColumnView::fields).toList());
    fields.put("allColumns", series.columns().size());
    fields.put("regimes", regimes.packed());
    fields.put("filtered", filtered.packed());
    if (Arrays.stream(volatilities).anyMatch(Double::isFinite)) {
      fields.put("volatilities", Base64Columns.doubles(volatilities));
    }
    if (causal) {
      fields.put("leads", Arrays.stream(leads).map(Base64Columns::doubles).toList());
    } else {
      fields.put("smoothed", smoothed.packed());
    }
    return fields;
  }
}
