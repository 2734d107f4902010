package mom.job.internal.pipeline.encode;

import java.io.Serializable;
import java.util.List;
import mom.encoding.Encoding;
import mom.encoding.EncodingType;
import org.jspecify.annotations.Nullable;

/**
 * How one model learns its symbols.
 *
 * @param kept an earlier encoding whose bins stay, and to which new categories and series are added
 * @param perSeries whether each series has its own bins
 */
public record EncodingSpec(
    List<EncodeOptions.Rule> rules, int conditionOn, @Nullable Encoding kept, boolean perSeries)
    implements Serializable {
  public List<EncodingType> types() {
    return rules.stream().map(EncodeOptions.Rule::type).toList();
  }
}
