package mom.job.internal.pipeline.encode;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mom.encoding.Bins;
import mom.encoding.ColumnEncoding;
import mom.encoding.Encoding;
import mom.encoding.EncodingType;
import mom.internal.math.QuantileSketch;
import mom.job.internal.dataset.Series;

/**
 * What one series says about its model's encoding.
 *
 * @param columns the encoding that it would get alone, with equal edges not yet merged
 * @param sketches of the numbers that are binned, by column
 */
public record EncodingSample(
    int observations, List<ColumnEncoding> columns, Map<Integer, QuantileSketch> sketches)
    implements Serializable {

  static EncodingSample of(Series series, EncodingSpec encodingSpec) {
    Columns columns = new Columns(series, encodingSpec.types());
    int observations = columns.observations(encodingSpec.conditionOn());
    List<ColumnEncoding> own = new ArrayList<>();
    Map<Integer, QuantileSketch> sketches = new HashMap<>();
    Encoding kept = encodingSpec.kept();
    for (int i = 0; i < encodingSpec.rules().size(); i++) {
      EncodeOptions.Rule rule = encodingSpec.rules().get(i);
      if (rule.type() == EncodingType.CATEGORY) {
        own.add(new ColumnEncoding.Categorical(List.copyOf(columns.categories(i))));
      } else {
        QuantileSketch all = QuantileSketch.exact(columns.transformed(i));
        Bins bins = bins(all.values(), rule);
        own.add(new ColumnEncoding.Binned(rule.type(), bins));
        Bins likely =
            kept != null && kept.columns().get(i) instanceof ColumnEncoding.Binned binned
                ? binned.binsOf(series.id())
                : bins;
        sketches.put(i, all.compressed(likely.separatingTies().edges()));
      }
    }
    return new EncodingSample(observations, own, sketches);
  }

  private static Bins bins(double[] sorted, EncodeOptions.Rule rule) {
    return rule.edges() == null && rule.binning() == EncodeOptions.Binning.QUANTILE
        ? Bins.quantiles(sorted.length, rank -> sorted[(int) rank], rule.bins())
        : within(sorted[0], sorted[sorted.length - 1], rule);
  }

  /** The bins of a rule that needs to know no more of the values than their range. */
  static Bins within(double minimum, double maximum, EncodeOptions.Rule rule) {
    return rule.edges() != null
        ? Bins.of(rule.edges()).withRange(minimum, maximum)
        : Bins.equalWidth(minimum, maximum, rule.bins());
  }

  Bins bins(int column) {
    return ((ColumnEncoding.Binned) columns.get(column)).bins();
  }
}
