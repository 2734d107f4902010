package mom.job.internal.pipeline.encode;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import mom.encoding.Bins;
import mom.encoding.ColumnEncoding;
import mom.encoding.Encoding;
import mom.encoding.EncodingType;
import mom.internal.math.QuantileSketch;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.Pool;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.dataset.SeriesProfile;
import mom.job.internal.dataset.SeriesStatus;
import mom.model.Alphabet;
import org.jspecify.annotations.Nullable;

/** Learns a model's symbols from its series. */
public final class Encodings {
  /** Whole numbers in their numeric order, then other texts. */
  private static final Comparator<String> CATEGORY_ORDER =
      Comparator.<String>comparingInt(
              text ->
                  text.chars().allMatch(c -> c >= '0' && c <= '9')
                      ? text.length()
                      : Integer.MAX_VALUE)
          .thenComparing(Comparator.naturalOrder());

  private final Pool<Series> pool;
  private final EncodingSpec spec;

  /** Of the live series, as are the statuses. */
  private final List<EncodingSample> samples;

  private final List<SeriesStatus> statuses;

  private Encodings(Pool<Series> pool, EncodingSpec spec) {
    this.pool = pool;
    this.spec = spec;
    samples = pool.visit("learning bins", series -> EncodingSample.of(series, spec));
    statuses = pool.live();
  }

  /**
   * Returns the encoding. Series that cannot be encoded fail.
   *
   * @throws SeriesProblem if there can be no model
   */
  public static Encoding learn(Pool<Series> pool, EncodingSpec spec) {
    Encodings encodings = new Encodings(pool, spec);
    Encoding encoding =
        new Encoding(IntStream.range(0, spec.rules().size()).mapToObj(encodings::column).toList());
    if (encoding.size() > Alphabet.MAX_SIZE) {
      throw new SeriesProblem(
          "it has %d symbols, and a model takes at most %d; check --value, or use fewer --bins"
              .formatted(encoding.size(), Alphabet.MAX_SIZE));
    }
    return encoding;
  }

  private ColumnEncoding column(int column) {
    ColumnEncoding earlier = spec.kept() == null ? null : spec.kept().columns().get(column);
    EncodingType type = spec.rules().get(column).type();
    if (type == EncodingType.CATEGORY) {
      return categories(column, earlier);
    }
    ColumnEncoding.Binned kept = (ColumnEncoding.Binned) earlier;
    return spec.perSeries()
        ? ownBins(column, kept)
        : new ColumnEncoding.Binned(
            type,
            withQuantiles(kept != null ? kept.bins() : sharedBins(column), samples, column),
            kept != null ? kept.seriesBins() : new TreeMap<>());
  }

  /** Earlier categories keep their numbers. */
  private ColumnEncoding categories(int column, @Nullable ColumnEncoding earlier) {
    Set<String> known = new LinkedHashSet<>(earlier == null ? List.of() : earlier.symbols());
    SortedSet<String> added = new TreeSet<>(CATEGORY_ORDER);
    for (int i = 0; i < samples.size(); i++) {
      List<String> own =
          samples.get(i).columns().get(column).symbols().stream()
              .filter(category -> !known.contains(category))
              .sorted(CATEGORY_ORDER)
              .toList();
      added.addAll(own);
      if (earlier != null && !own.isEmpty()) {
        statuses
            .get(i)
            .warn(
                "new category \""
                    + own.get(0)
                    + "\""
                    + (own.size() > 1 ? " and " + (own.size() - 1) + " more" : ""));
      }
    }
    known.addAll(added);
    return new ColumnEncoding.Categorical(List.copyOf(known));
  }

  /** Edges may be an earlier model's, but the quantiles are always those of the present data. */
  private static Bins withQuantiles(Bins bins, List<EncodingSample> samples, int column) {
    QuantileSketch all =
        QuantileSketch.union(
            samples.stream().map(sample -> Maps.at(sample.sketches(), column)).toList());
    return bins.withQuantilesOf(all.values(), all.weights());
  }

  private Bins sharedBins(int column) {
    EncodeOptions.Rule rule = spec.rules().get(column);
    long observations = samples.stream().mapToLong(EncodingSample::observations).sum();
    if (rule.edges() == null && observations < rule.bins()) {
      SeriesProfile last = statuses.get(statuses.size() - 1).profile();
      throw new SeriesProblem(
          "too short: %d observation(s), the last at %s, cannot fill %d bins; supply more history, or use fewer --bins, --edges or --pool"
              .formatted(observations, last.timeKind().format(last.lastTime()), rule.bins()));
    }
    List<Bins> own = samples.stream().map(sample -> sample.bins(column)).toList();
    List<EncodingType> types = spec.types();
    Bins bins;
    if (rule.edges() != null || rule.binning() != EncodeOptions.Binning.QUANTILE) {
      bins = EncodingSample.within(least(own), greatest(own), rule);
    } else if (own.size() == 1) {
      bins = own.get(0);
    } else {
      bins =
          PooledQuantiles.learn(
              pool.rows().map(series -> new Columns(series, types).transformed(column)),
              rule.bins());
    }
    Bins merged = (rule.edges() == null ? bins.separatingTies() : bins).merged();
    if (merged.size() < bins.size()) {
      pool.warn(
          "equal edges were merged, leaving %d of %d bins".formatted(merged.size(), bins.size()));
    }
    return merged;
  }

  /** Equal edges stay, so that a bin's number means the same in every series. */
  private ColumnEncoding ownBins(int column, ColumnEncoding.@Nullable Binned earlier) {
    SortedMap<String, Bins> bySeries =
        new TreeMap<>(earlier == null ? Map.of() : earlier.seriesBins());
    for (int i = 0; i < samples.size(); i++) {
      SeriesStatus status = statuses.get(i);
      Bins own = samples.get(i).bins(column).separatingTies();
      if (!bySeries.containsKey(status.id()) && own.merged().size() < own.size()) {
        status.warn("some of its edges are equal, so the bins between them stay empty");
      }
      bySeries.put(
          status.id(),
          withQuantiles(bySeries.getOrDefault(status.id(), own), List.of(samples.get(i)), column));
    }
    return new ColumnEncoding.Binned(
        spec.rules().get(column).type(),
        withQuantiles(
            earlier != null ? earlier.bins() : medianEdges(List.copyOf(bySeries.values())),
            samples,
            column),
        bySeries);
  }

  /** The bins of a series that the pool has not met. */
  private static Bins medianEdges(List<Bins> all) {
    List<double[]> edges = all.stream().map(Bins::edges).toList();
    double[] medians = new double[edges.get(0).length];
    Arrays.setAll(
        medians,
        i -> edges.stream().mapToDouble(own -> own[i]).sorted().toArray()[edges.size() / 2]);
    return Bins.of(medians).withRange(least(all), greatest(all));
  }

  private static double least(List<Bins> all) {
    return all.stream().mapToDouble(Bins::minimum).min().orElseThrow();
  }

  private static double greatest(List<Bins> all) {
    return all.stream().mapToDouble(Bins::maximum).max().orElseThrow();
  }
}
