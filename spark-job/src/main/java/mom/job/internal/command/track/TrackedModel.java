package mom.job.internal.command.track;

import java.util.List;
import mom.encoding.ColumnEncoding;
import mom.inference.Filter;
import mom.job.internal.pipeline.encode.Encoder;
import mom.job.internal.store.ModelDigest;
import mom.model.Alphabet;
import mom.model.Model;
import mom.model.Sequence;
import org.jspecify.annotations.Nullable;

/** What the series of one model share. */
final class TrackedModel {
  private final Model model;
  private final Filter filter;
  private final List<Alphabet> parts;
  private final String digest;

  TrackedModel(Model model) {
    this.model = model;
    filter = new Filter(model);
    parts =
        model.encoding().columns().stream().map(column -> Alphabet.of(column.symbols())).toList();
    digest = Long.toHexString(ModelDigest.of(model));
  }

  Model model() {
    return model;
  }

  String digest() {
    return digest;
  }

  Filter newFilter() {
    return filter.fresh();
  }

  /** The symbol of a row, given the numbers of the row before. */
  int symbol(String id, double[] before, double[] numbers, List<@Nullable Object> values) {
    int symbol = 0;
    for (int i = 0; i < parts.size(); i++) {
      int part =
          model.encoding().columns().get(i) instanceof ColumnEncoding.Binned binned
              ? binned.binsOf(id).binOf(binned.type().transform(before[i], numbers[i]))
              : values.get(i) instanceof String category
                  ? parts.get(i).numberOf(category)
                  : Sequence.MISSING;
      symbol = Encoder.join(symbol, part, parts.get(i).size());
    }
    return symbol;
  }
}
