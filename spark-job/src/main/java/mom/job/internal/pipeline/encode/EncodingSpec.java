package mom.job.internal.pipeline.encode;

import java.io.Serializable;
import java.util.List;
import mom.encoding.Encoding;
import mom.encoding.EncodingType;
import org.jspecify.annotations.Nullable;

/**
 * How one model gets its encoding.
 *
 * @param kept an earlier encoding whose bins stay, or null to learn everything
 * @param grows whether new categories and series are added to the kept encoding
 * @param perSeries whether each series has its own bins
 */
public record EncodingSpec(
    List<EncodeOptions.Rule> rules,
    int conditionOn,
    @Nullable Encoding kept,
    boolean grows,
    boolean perSeries)
    implements Serializable {

  public static EncodingSpec learning(
      List<EncodeOptions.Rule> rules, int conditionOn, boolean perSeries) {
    return new EncodingSpec(rules, conditionOn, null, false, perSeries);
  }

  /** Takes a given model's encoding exactly as it is. */
  public static EncodingSpec fixed(Encoding encoding, int conditionOn) {
    List<EncodeOptions.Rule> rules =
        encoding.types().stream()
            .map(type -> new EncodeOptions.Rule(type, 1, EncodeOptions.Binning.EQUAL_WIDTH, null))
            .toList();
    return new EncodingSpec(rules, conditionOn, encoding, false, false);
  }

  public EncodingSpec growing(Encoding earlier) {
    return new EncodingSpec(rules, conditionOn, earlier, true, perSeries);
  }

  public List<EncodingType> types() {
    return rules.stream().map(EncodeOptions.Rule::type).toList();
  }

  /** Whether a column's edges are to be the quantiles of all the model's values. */
  boolean learnsSharedQuantiles(int column) {
    EncodeOptions.Rule rule = rules.get(column);
    return kept == null
        && !perSeries
        && rule.type() != EncodingType.CATEGORY
        && rule.edges() == null
        && rule.binning() == EncodeOptions.Binning.QUANTILE;
  }
}
