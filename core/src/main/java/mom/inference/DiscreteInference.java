package mom.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import mom.encoding.ColumnEncoding;
import mom.model.Model;
import mom.model.Observations;
import mom.model.Sequence;

/** Inference under a model of symbols. */
final class DiscreteInference implements Inference {
  private final Model model;
  private final Filter start;

  DiscreteInference(Model model) {
    this.model = model;
    start = new Filter(model);
  }

  @Override
  public Filter filter() {
    return start.fresh();
  }

  @Override
  public Smoother smooth(Observations observations) {
    return new Smoother(model, (Sequence) observations);
  }

  @Override
  public Viterbi viterbi(Observations observations, Viterbi.Variant variant) {
    return Viterbi.decode(model, (Sequence) observations, variant);
  }

  @Override
  public Supplier<Draw> simulate(String seriesId, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Simulator simulator = new Simulator(model, random.nextLong());
    List<IntFunction<Object>> columns =
        model.encoding().columns().stream()
            .map(column -> valuesOf(column, seriesId, random))
            .toList();
    return () -> {
      int symbol = simulator.next();
      List<Object> values = new ArrayList<>();
      for (int i = 0; i < columns.size(); i++) {
        values.add(columns.get(i).apply(model.encoding().part(symbol, i)));
      }
      return new Draw(simulator.state(), model.alphabet().name(symbol), values);
    };
  }

  private static IntFunction<Object> valuesOf(
      ColumnEncoding column, String seriesId, SplittableRandom random) {
    return column instanceof ColumnEncoding.Binned binned
        ? new BinSampler(binned.type(), binned.binsOf(seriesId), random)::next
        : column.symbols()::get;
  }
}
