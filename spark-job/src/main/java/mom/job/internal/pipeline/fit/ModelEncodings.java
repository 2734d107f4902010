package mom.job.internal.pipeline.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import mom.encoding.ColumnEncoding;
import mom.encoding.ContinuousEncoding;
import mom.encoding.EncodingType;
import mom.encoding.SeriesEncoding;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.dataset.SeriesProfile;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.pipeline.encode.Columns;
import mom.job.internal.pipeline.encode.EncodeOptions;
import mom.job.internal.pipeline.encode.EncodingSpec;
import mom.job.internal.pipeline.encode.Encodings;
import mom.model.ContinuousModel;
import mom.model.Model;
import mom.model.RegimeModel;

/** Settles each model's encoding: it is its given start's, or it is learned from its series. */
final class ModelEncodings {
  private ModelEncodings() {}

  /** Returns the encodings by model. Series that cannot be encoded fail. */
  static Map<String, SeriesEncoding> learn(
      SeriesSet dataset, Map<String, ModelSpec> specs, FitOptions options, boolean keepsBins) {
    Map<String, EncodingSpec> binned = new HashMap<>();
    Map<String, ContinuousEncoding> continuous = new HashMap<>();
    dataset.eachModel(
        (model, statuses) -> {
          ModelSpec spec = Maps.at(specs, model);
          if (spec.kind().emission() == null) {
            binned.put(model, binned(spec, statuses, options.encode(), keepsBins));
          } else {
            continuous.put(model, continuous(spec, statuses, options, keepsBins));
          }
          return model;
        });
    Map<String, SeriesEncoding> all =
        new HashMap<>(binned.isEmpty() ? Map.of() : Encodings.learn(dataset, binned));
    all.putAll(continuous);
    if (options.encode().perSeries()) {
      continuous.keySet().removeIf(model -> Maps.at(specs, model).exact() != null);
      all.putAll(withSeriesScales(dataset, continuous));
    }
    return all;
  }

  private static List<EncodeOptions.Rule> rules(
      ModelSpec spec, List<SeriesProfile.ValueColumn> columns, EncodeOptions asked) {
    RegimeModel earlier = spec.earlier();
    return (earlier == null ? asked : asked.orTypes(earlier.encoding().types())).rules(columns);
  }

  private static EncodingSpec binned(
      ModelSpec spec, List<SeriesStatus> statuses, EncodeOptions asked, boolean keepsBins) {
    if (spec.exact() instanceof Model exact) {
      checkBins(exact.encoding().columns(), asked, statuses);
      return EncodingSpec.fixed(exact.encoding(), spec.conditionOn());
    }
    EncodingSpec learning =
        EncodingSpec.learning(
            rules(spec, statuses.get(0).profile().columns(), asked),
            spec.conditionOn(),
            asked.perSeries());
    return keepsBins
            && spec.earlier() instanceof Model earlier
            && learning.types().equals(earlier.encoding().types())
        ? learning.growing(earlier.encoding())
        : learning;
  }

  private static void checkBins(
      List<ColumnEncoding> columns, EncodeOptions asked, List<SeriesStatus> statuses) {
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i) instanceof ColumnEncoding.Binned binned) {
        double[] edges = binned.bins().edges();
        ModelSpec.require(
            Arrays.equals(asked.edges(i).orElse(edges), edges), "--edges", "edges of its own");
        if (asked.bins(i).orElse(binned.size()) != binned.size()) {
          statuses.forEach(
              status -> status.warn("it keeps the " + binned.size() + " bins of its --init model"));
        }
      }
    }
  }

  private static ContinuousEncoding continuous(
      ModelSpec spec, List<SeriesStatus> statuses, FitOptions options, boolean keepsScales) {
    if (spec.exact() instanceof ContinuousModel exact) {
      return exact.encoding();
    }
    List<SeriesProfile.ValueColumn> columns = statuses.get(0).profile().columns();
    int values = columns.size() - options.covariates().size();
    columns.stream()
        .filter(column -> !column.numeric())
        .findFirst()
        .ifPresent(
            column -> {
              throw new SeriesProblem(
                  "its column \"%s\" holds text, but --observations %s needs numbers; see --value"
                      .formatted(column.name(), spec.kind()));
            });
    List<EncodingType> types =
        rules(spec, columns.subList(0, values), options.encode()).stream()
            .map(EncodeOptions.Rule::type)
            .toList();
    SortedMap<String, List<Double>> scales =
        keepsScales
                && options.encode().perSeries()
                && spec.earlier() instanceof ContinuousModel earlier
                && earlier.encoding().values().equals(types)
            ? earlier.encoding().seriesScales()
            : new TreeMap<>();
    try {
      return new ContinuousEncoding(
          types,
          columns.stream().skip(values).map(SeriesProfile.ValueColumn::name).toList(),
          scales);
    } catch (IllegalArgumentException e) {
      throw new SeriesProblem(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Gives each series of a pool that has no scales its mean absolute values, as multiples of the
   * pool's median.
   */
  private static Map<String, ContinuousEncoding> withSeriesScales(
      SeriesSet dataset, Map<String, ContinuousEncoding> pools) {
    Map<String, double[]> sizes =
        dataset.visit(
            "measuring each series' scale",
            pools,
            (series, model, encoding) -> sizes(series, encoding));
    Map<String, ContinuousEncoding> scaled = new HashMap<>();
    dataset
        .byModel()
        .forEach(
            (model, statuses) -> {
              ContinuousEncoding pool = pools.get(model);
              if (pool != null) {
                // Dividing by the kept scales puts new series on the same footing as the known
                // ones.
                double[] medians = new double[pool.valueColumns()];
                List<SeriesStatus> known =
                    statuses.stream()
                        .filter(status -> pool.seriesScales().containsKey(status.id()))
                        .toList();
                List<SeriesStatus> reference = known.isEmpty() ? statuses : known;
                Arrays.setAll(
                    medians,
                    i ->
                        reference.stream()
                            .mapToDouble(
                                status ->
                                    Maps.at(sizes, status.id())[i] / pool.scaleOf(status.id(), i))
                            .sorted()
                            .toArray()[reference.size() / 2]);
                SortedMap<String, List<Double>> scales = new TreeMap<>(pool.seriesScales());
                statuses.forEach(
                    status ->
                        scales.computeIfAbsent(
                            status.id(),
                            id ->
                                IntStream.range(0, medians.length)
                                    .mapToObj(i -> Maps.at(sizes, id)[i] / medians[i])
                                    .toList()));
                scaled.put(model, new ContinuousEncoding(pool.values(), pool.covariates(), scales));
              }
            });
    return scaled;
  }

  private static double[] sizes(Series series, ContinuousEncoding encoding) {
    Columns columns = new Columns(series, encoding.types());
    double[] sizes = new double[encoding.valueColumns()];
    Arrays.setAll(
        sizes,
        i ->
            Arrays.stream(columns.transformed(i))
                .filter(value -> !Double.isNaN(value))
                .map(Math::abs)
                .average()
                .orElse(0));
    if (Arrays.stream(sizes).anyMatch(size -> !(size > 1e-150 && size < 1e150))) {
      throw new SeriesProblem(
          "it has no scale of its own: once encoded, its values are all 0, missing or out of range");
    }
    return sizes;
  }
}
