package mom.job.internal.pipeline.fit;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import mom.encoding.ColumnEncoding;
import mom.encoding.ContinuousEncoding;
import mom.encoding.Encoding;
import mom.encoding.EncodingType;
import mom.encoding.SeriesEncoding;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.Pool;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.dataset.SeriesProfile;
import mom.job.internal.pipeline.encode.Columns;
import mom.job.internal.pipeline.encode.EncodeOptions;
import mom.job.internal.pipeline.encode.EncodingSpec;
import mom.job.internal.pipeline.encode.Encodings;
import mom.model.ContinuousModel;
import mom.model.Model;
import mom.model.RegimeModel;

/** Settles a model's encoding: it is its given start's, or it is learned from its series. */
final class ModelEncodings {
  private ModelEncodings() {}

  /**
   * Returns the encoding. Series that cannot be encoded fail.
   *
   * @param keepsBins whether an earlier model's bins and scales stay
   */
  static SeriesEncoding learn(
      Pool<Series> pool, ModelSpec spec, FitOptions options, boolean keepsBins) {
    if (spec.exact() instanceof Model exact) {
      checkBins(exact.encoding().columns(), options.encode(), pool);
    }
    if (spec.exact() != null) {
      return spec.exact().encoding();
    }
    List<SeriesProfile.ValueColumn> columns = pool.live().get(0).profile().columns();
    if (spec.kind().emission() == null) {
      return Encodings.learn(pool, binned(spec, columns, options.encode(), keepsBins));
    }
    ContinuousEncoding encoding = continuous(spec, columns, options, keepsBins);
    return options.encode().perSeries() ? withSeriesScales(pool, encoding) : encoding;
  }

  private static List<EncodeOptions.Rule> rules(
      ModelSpec spec, List<SeriesProfile.ValueColumn> columns, EncodeOptions asked) {
    RegimeModel earlier = spec.earlier();
    return (earlier == null ? asked : asked.orTypes(earlier.encoding().types())).rules(columns);
  }

  private static EncodingSpec binned(
      ModelSpec spec,
      List<SeriesProfile.ValueColumn> columns,
      EncodeOptions asked,
      boolean keepsBins) {
    List<EncodeOptions.Rule> rules = rules(spec, columns, asked);
    Encoding kept =
        keepsBins
                && spec.earlier() instanceof Model earlier
                && rules.stream()
                    .map(EncodeOptions.Rule::type)
                    .toList()
                    .equals(earlier.encoding().types())
            ? earlier.encoding()
            : null;
    return new EncodingSpec(rules, spec.conditionOn(), kept, asked.perSeries());
  }

  private static void checkBins(
      List<ColumnEncoding> columns, EncodeOptions asked, Pool<Series> pool) {
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i) instanceof ColumnEncoding.Binned binned) {
        double[] edges = binned.bins().edges();
        ModelSpec.require(
            Arrays.equals(asked.edges(i).orElse(edges), edges), "--edges", "edges of its own");
        if (asked.bins(i).orElse(binned.size()) != binned.size()) {
          pool.warn("it keeps the " + binned.size() + " bins of its --init model");
        }
      }
    }
  }

  private static ContinuousEncoding continuous(
      ModelSpec spec,
      List<SeriesProfile.ValueColumn> columns,
      FitOptions options,
      boolean keepsScales) {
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
      return options
          .covariates()
          .named(columns.stream().skip(values).map(SeriesProfile.ValueColumn::name).toList())
          .encoding(types)
          .withSeriesScales(scales);
    } catch (IllegalArgumentException e) {
      throw new SeriesProblem(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Gives each series of a pool that has no scales its mean absolute values, as multiples of the
   * pool's median.
   */
  private static ContinuousEncoding withSeriesScales(
      Pool<Series> pool, ContinuousEncoding encoding) {
    Iterator<double[]> measured =
        pool.visit("measuring each series' scale", series -> sizes(series, encoding)).iterator();
    Map<String, double[]> sizes = new HashMap<>();
    pool.live().forEach(status -> sizes.put(status.id(), measured.next()));
    // Dividing by the kept scales puts new series on the same footing as the known ones.
    List<String> known =
        sizes.keySet().stream().filter(id -> encoding.seriesScales().containsKey(id)).toList();
    Collection<String> reference = known.isEmpty() ? sizes.keySet() : known;
    double[] medians = new double[encoding.valueColumns()];
    Arrays.setAll(
        medians,
        i ->
            reference.stream()
                .mapToDouble(id -> Maps.at(sizes, id)[i] / encoding.scaleOf(id, i))
                .sorted()
                .toArray()[reference.size() / 2]);
    SortedMap<String, List<Double>> scales = new TreeMap<>(encoding.seriesScales());
    sizes.forEach(
        (id, own) ->
            scales.putIfAbsent(
                id,
                IntStream.range(0, medians.length).mapToObj(i -> own[i] / medians[i]).toList()));
    return encoding.withSeriesScales(scales);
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
