package mom.job.internal.pipeline.encode;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mom.encoding.Bins;
import mom.encoding.ColumnEncoding;
import mom.encoding.EncodingType;
import mom.job.internal.dataset.Series;

/**
 * What one series says about its model's encoding.
 *
 * @param columns the encoding that it would get alone, with equal edges not yet merged
 */
public record EncodingSample(int observations, List<ColumnEncoding> columns)
    implements Serializable {

  static EncodingSample of(Series series, EncodingSpec encodingSpec) {
    Columns columns = new Columns(series, encodingSpec.types());
    int observations = columns.observations(encodingSpec.conditionOn());
    List<ColumnEncoding> own = new ArrayList<>();
    for (int i = 0; i < encodingSpec.rules().size(); i++) {
      EncodeOptions.Rule rule = encodingSpec.rules().get(i);
      if (rule.type() == EncodingType.CATEGORY) {
        own.add(new ColumnEncoding.Categorical(List.copyOf(columns.categories(i))));
      } else {
        own.add(new ColumnEncoding.Binned(rule.type(), bins(columns.transformed(i), rule)));
      }
    }
    return new EncodingSample(observations, own);
  }

  private static Bins bins(double[] values, EncodeOptions.Rule rule) {
    if (rule.edges() == null && rule.binning() == EncodeOptions.Binning.QUANTILE) {
      return Bins.quantiles(values, rule.bins());
    }
    java.util.DoubleSummaryStatistics range =
        Arrays.stream(values).filter(value -> !Double.isNaN(value)).summaryStatistics();
    return within(range.getMin(), range.getMax(), rule);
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
