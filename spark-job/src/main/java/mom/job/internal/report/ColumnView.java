package mom.job.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import mom.encoding.Values;

/** One value column, thinned to buckets. */
sealed interface ColumnView {
  static ColumnView of(Values column, Buckets buckets, int states) {
    return column instanceof Values.Numbers numbers
        ? new Range(numbers, buckets)
        : new Lanes((Values.Categories) column, buckets, states);
  }

  void add(int bucket, int row, int state);

  Map<String, Object> fields();

  /** Each bucket's last, lowest and highest number, so that no spike is lost. */
  final class Range implements ColumnView {
    private final Values.Numbers column;
    private final boolean thinned;
    private final double[] last;
    private final double[] low;
    private final double[] high;

    private Range(Values.Numbers column, Buckets buckets) {
      this.column = column;
      thinned = buckets.thinned();
      last = new double[buckets.count()];
      Arrays.fill(last, Double.NaN);
      low = last.clone();
      high = last.clone();
    }

    @Override
    public void add(int bucket, int row, int state) {
      double value = column.values()[row];
      if (!Double.isNaN(value)) {
        boolean first = Double.isNaN(last[bucket]);
        low[bucket] = first ? value : Math.min(low[bucket], value);
        high[bucket] = first ? value : Math.max(high[bucket], value);
        last[bucket] = value;
      }
    }

    @Override
    public Map<String, Object> fields() {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("name", column.name());
      fields.put("last", Base64Columns.doubles(last));
      if (thinned) {
        fields.put("low", Base64Columns.doubles(low));
        fields.put("high", Base64Columns.doubles(high));
      }
      return fields;
    }
  }

  /** Each bucket's share of the commonest categories; the rest share one more lane. */
  final class Lanes implements ColumnView {
    private static final int MAX_LANES = 12;

    private final Values.Categories column;
    private final int[] shown;
    private final int[] laneOfCode;
    private final int others;
    private final BucketMeans shares;
    private final TransitionCounts transitions;

    private Lanes(Values.Categories column, Buckets buckets, int states) {
      this.column = column;
      double[] counts = new double[column.labels().size()];
      Arrays.stream(column.codes()).filter(code -> code >= 0).forEach(code -> counts[code]++);
      int seen = (int) Arrays.stream(counts).filter(count -> count > 0).count();
      shown =
          IntStream.range(0, counts.length)
              .boxed()
              .sorted(
                  Comparator.comparingDouble((Integer code) -> -counts[code])
                      .thenComparing(column.labels()::get))
              .limit(Math.min(seen, MAX_LANES))
              .sorted(Comparator.comparing(column.labels()::get))
              .mapToInt(Integer::intValue)
              .toArray();
      others = seen - shown.length;
      laneOfCode = new int[counts.length];
      Arrays.fill(laneOfCode, shown.length);
      for (int lane = 0; lane < shown.length; lane++) {
        laneOfCode[shown[lane]] = lane;
      }
      shares = new BucketMeans(buckets, shown.length + Math.min(1, others));
      transitions = new TransitionCounts(states, shown.length + 1);
    }

    @Override
    public void add(int bucket, int row, int state) {
      int code = column.codes()[row];
      transitions.add(state, code >= 0 ? laneOfCode[code] : -1);
      if (code >= 0) {
        shares.count(bucket, laneOfCode[code]);
      }
    }

    @Override
    public Map<String, Object> fields() {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("name", column.name());
      fields.put(
          "labels", Arrays.stream(shown).mapToObj(column.labels()::get).map(Text::label).toList());
      fields.put("others", others);
      fields.put("transitions", transitions.occurred());
      fields.put("lanes", shares.packed());
      return fields;
    }
  }
}
