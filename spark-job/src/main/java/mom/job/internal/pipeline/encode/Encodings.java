package mom.job.internal.pipeline.encode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import mom.encoding.Bins;
import mom.encoding.ColumnEncoding;
import mom.encoding.Encoding;
import mom.encoding.EncodingType;
import mom.internal.math.QuantileSketch;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.dataset.SeriesProfile;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.dataset.SeriesStatus;
import mom.model.Alphabet;
import org.jspecify.annotations.Nullable;

/** Learns each model's encoding from its series. */
public final class Encodings {
  /** Whole numbers in their numeric order, then other texts. */
  private static final Comparator<String> CATEGORY_ORDER =
      Comparator.<String>comparingInt(
              text ->
                  text.chars().allMatch(c -> c >= '0' && c <= '9')
                      ? text.length()
                      : Integer.MAX_VALUE)
          .thenComparing(Comparator.naturalOrder());

  private final SortedMap<String, EncodingSample> samples;
  private final Map<Integer, Map<String, Bins>> pooledQuantiles = new HashMap<>();

  private Encodings(SeriesSet dataset, Map<String, EncodingSpec> specs) {
    samples =
        dataset.visit(
            "learning bins",
            specs,
            (series, model, encodingSpec) -> EncodingSample.of(series, encodingSpec));
    Map<Integer, Map<String, EncodingSpec>> poolsByColumn = new TreeMap<>();
    dataset
        .byModel()
        .forEach(
            (model, statuses) -> {
              EncodingSpec encodingSpec = specs.get(model);
              for (int column = 0;
                  encodingSpec != null && column < encodingSpec.rules().size();
                  column++) {
                if (statuses.size() > 1 && encodingSpec.learnsSharedQuantiles(column)) {
                  poolsByColumn
                      .computeIfAbsent(column, unused -> new HashMap<>())
                      .put(model, encodingSpec);
                }
              }
            });
    poolsByColumn.forEach(
        (column, pools) ->
            pooledQuantiles.put(column, PooledQuantiles.learn(dataset, pools, column)));
  }

  /**
   * Returns the encoding of each model that has a specification. Series that cannot be encoded
   * fail.
   */
  public static SortedMap<String, Encoding> learn(
      SeriesSet dataset, Map<String, EncodingSpec> specs) {
    Encodings encodings = new Encodings(dataset, specs);
    SortedMap<String, Encoding> learned = new TreeMap<>();
    dataset
        .eachModel(
            (model, statuses) ->
                Optional.ofNullable(specs.get(model))
                    .map(spec -> encodings.combine(model, spec, statuses)))
        .forEach((model, encoding) -> encoding.ifPresent(own -> learned.put(model, own)));
    return learned;
  }

  private EncodingSample sample(SeriesStatus status) {
    return Objects.requireNonNull(samples.get(status.id()));
  }

  private Encoding combine(String model, EncodingSpec encodingSpec, List<SeriesStatus> statuses) {
    Encoding kept = encodingSpec.kept();
    if (kept != null && !encodingSpec.grows()) {
      return kept;
    }
    List<ColumnEncoding> columns = new ArrayList<>();
    for (int column = 0; column < encodingSpec.rules().size(); column++) {
      ColumnEncoding earlier = kept == null ? null : kept.columns().get(column);
      if (encodingSpec.rules().get(column).type() == EncodingType.CATEGORY) {
        columns.add(categories(statuses, column, earlier));
      } else if (encodingSpec.perSeries()) {
        columns.add(ownBins(statuses, column, encodingSpec, (ColumnEncoding.Binned) earlier));
      } else {
        Bins bins =
            earlier instanceof ColumnEncoding.Binned binned
                ? binned.bins()
                : sharedBins(model, statuses, column, encodingSpec);
        columns.add(
            new ColumnEncoding.Binned(
                encodingSpec.rules().get(column).type(),
                withQuantiles(bins, statuses, column),
                earlier instanceof ColumnEncoding.Binned binned
                    ? binned.seriesBins()
                    : new TreeMap<>()));
      }
    }
    Encoding encoding = new Encoding(columns);
    if (encoding.size() > Alphabet.MAX_SIZE) {
      throw new SeriesProblem(
          "it has %d symbols, and a model takes at most %d; check --value, or use fewer --bins"
              .formatted(encoding.size(), Alphabet.MAX_SIZE));
    }
    return encoding;
  }

  /** Earlier categories keep their numbers. */
  private ColumnEncoding categories(
      List<SeriesStatus> statuses, int column, @Nullable ColumnEncoding earlier) {
    Set<String> known = new LinkedHashSet<>(earlier == null ? List.of() : earlier.symbols());
    SortedSet<String> added = new TreeSet<>(CATEGORY_ORDER);
    for (SeriesStatus status : statuses) {
      List<String> own =
          sample(status).columns().get(column).symbols().stream()
              .filter(category -> !known.contains(category))
              .sorted(CATEGORY_ORDER)
              .toList();
      added.addAll(own);
      if (earlier != null && !own.isEmpty()) {
        status.warn(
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
  private Bins withQuantiles(Bins bins, List<SeriesStatus> statuses, int column) {
    QuantileSketch all =
        QuantileSketch.union(
            statuses.stream()
                .map(status -> Objects.requireNonNull(sample(status).sketches().get(column)))
                .toList());
    return bins.withQuantilesOf(all.values(), all.weights());
  }

  private Bins sharedBins(
      String model, List<SeriesStatus> statuses, int column, EncodingSpec encodingSpec) {
    EncodeOptions.Rule rule = encodingSpec.rules().get(column);
    long observations = statuses.stream().mapToLong(status -> sample(status).observations()).sum();
    if (rule.edges() == null && observations < rule.bins()) {
      SeriesProfile last = statuses.get(statuses.size() - 1).profile();
      throw new SeriesProblem(
          ("too short: %d observation(s), the last at %s, cannot fill %d bins; supply more history,"
                  + " or use fewer --bins, --edges or --pool")
              .formatted(observations, last.timeKind().format(last.lastTime()), rule.bins()));
    }
    List<Bins> own = statuses.stream().map(status -> sample(status).bins(column)).toList();
    Bins bins =
        encodingSpec.learnsSharedQuantiles(column)
            ? pooledQuantiles.getOrDefault(column, Map.of()).getOrDefault(model, own.get(0))
            : EncodingSample.within(least(own), greatest(own), rule);
    Bins merged = (rule.edges() == null ? bins.separatingTies() : bins).merged();
    if (merged.size() < bins.size()) {
      String warning =
          "equal edges were merged, leaving %d of %d bins".formatted(merged.size(), bins.size());
      statuses.forEach(status -> status.warn(warning));
    }
    return merged;
  }

  /** Equal edges stay, so that a bin's number means the same in every series. */
  private ColumnEncoding ownBins(
      List<SeriesStatus> statuses,
      int column,
      EncodingSpec encodingSpec,
      ColumnEncoding.@Nullable Binned earlier) {
    SortedMap<String, Bins> bySeries =
        new TreeMap<>(earlier == null ? Map.of() : earlier.seriesBins());
    for (SeriesStatus status : statuses) {
      Bins own = sample(status).bins(column).separatingTies();
      if (bySeries.putIfAbsent(status.id(), own) == null && own.merged().size() < own.size()) {
        status.warn("some of its edges are equal, so the bins between them stay empty");
      }
      bySeries.computeIfPresent(
          status.id(), (id, bins) -> withQuantiles(bins, List.of(status), column));
    }
    return new ColumnEncoding.Binned(
        encodingSpec.rules().get(column).type(),
        withQuantiles(
            earlier != null ? earlier.bins() : medianEdges(List.copyOf(bySeries.values())),
            statuses,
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
