package mom.job.internal.store;

import java.util.stream.IntStream;
import mom.encoding.ColumnEncoding;
import mom.internal.math.Hashes;
import mom.job.internal.dataset.RowDigest;
import mom.model.History;
import mom.model.Model;
import mom.model.ModelJson;
import mom.model.RegimeModel;

/**
 * A checksum of all that decides how a model scores data. Trackers store it, so it reads the model
 * itself and not its JSON, and must never change.
 */
public final class ModelDigest {
  private long digest;

  private ModelDigest() {}

  public static long of(RegimeModel model) {
    return model instanceof Model discrete
        ? ofDiscrete(discrete)
        : RowDigest.of(ModelJson.format(model.withFit(null)));
  }

  private static long ofDiscrete(Model model) {
    ModelDigest sum = new ModelDigest();
    sum.add(model.order(), model.conditionOn(), model.states());
    model.alphabet().names().forEach(sum::add);
    model.encoding().columns().forEach(sum::add);
    for (int x = 0; x < model.states(); x++) {
      for (int to = 0; to < model.states(); to++) {
        sum.add(model.p(x, to));
      }
      model
          .listedQ(x)
          .forEach(
              (history, row) -> {
                sum.add(history);
                row.forEach((symbol, value) -> sum.add(symbol, value));
              });
      model
          .mu(x)
          .forEach(
              (history, value) -> {
                sum.add(history);
                sum.add(value);
              });
      sum.add(model.backoff(x));
    }
    return sum.digest;
  }

  private void add(ColumnEncoding column) {
    add(column.type().toString());
    if (column instanceof ColumnEncoding.Binned binned) {
      add(binned.bins().edges());
      binned
          .seriesBins()
          .forEach(
              (id, bins) -> {
                add(id);
                add(bins.edges());
              });
    }
  }

  private void add(History history) {
    add(IntStream.range(0, history.length()).mapToDouble(history::symbol).toArray());
  }

  private void add(String text) {
    digest = Hashes.mix(digest, RowDigest.of(text));
  }

  private void add(double... numbers) {
    digest = Hashes.mix(digest, numbers.length);
    for (double number : numbers) {
      digest = Hashes.mix(digest, Double.doubleToLongBits(number));
    }
  }
}
