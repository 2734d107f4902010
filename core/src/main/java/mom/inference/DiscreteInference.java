package mom.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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
  public Supplier<Draw> simulate(
      RegimeFilter from, double[] lastValues, double[][] future, String seriesId, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Simulator simulator = new Simulator(model, ((Filter) from).belief(), random.nextLong());
    double[] last = Sampling.startingValues(lastValues, model.encoding().columns().size());
    List<IntFunction<Object>> columns =
        IntStream.range(0, last.length)
            .mapToObj(i -> valuesOf(model.encoding().columns().get(i), seriesId, last[i], random))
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

  @Override
  public Optional<Predictive> predict(
      RegimeFilter filter, String seriesId, Observations observations, int position) {
    return ((Filter) filter).isScoring()
        ? changesOf(seriesId).flatMap(bins -> nextStep(filter, bins))
        : Optional.empty();
  }

  @Override
  public List<Predictive> risk(
      RegimeFilter filter, String seriesId, int horizon, double[][] future) {
    BinDistributions bins = changesOf(seriesId).orElse(null);
    List<Predictive> steps = new ArrayList<>();
    if (bins != null && horizon > 0) {
      nextStep(filter, bins).ifPresent(steps::add);
      if (horizon > 1 && !steps.isEmpty()) {
        steps.addAll(
            new BinnedPaths(model, bins)
                .sums(((Filter) filter).belief(), horizon, Sampling.FORECAST_SEED));
      }
    }
    return steps;
  }

  /** Returns the bins of the first column, if it holds changes. */
  private Optional<BinDistributions> changesOf(String seriesId) {
    return model.encoding().columns().get(0) instanceof ColumnEncoding.Binned binned
            && binned.type().addsUp()
        ? Optional.of(new BinDistributions(binned.type(), binned.binsOf(seriesId)))
        : Optional.empty();
  }

  private Optional<Predictive> nextStep(RegimeFilter filter, BinDistributions bins) {
    double[] symbols = filter.forecast(1).symbols(1);
    double[] probabilities = new double[model.encoding().columns().get(0).size()];
    for (int symbol = 0; symbol < symbols.length; symbol++) {
      probabilities[model.encoding().part(symbol, 0)] += symbols[symbol];
    }
    return Optional.<Predictive>of(
            new ScaledPredictive(new BinnedDistribution(probabilities, bins), 1))
        .filter(next -> Double.isFinite(next.volatility()));
  }

  private static IntFunction<Object> valuesOf(
      ColumnEncoding column, String seriesId, double last, SplittableRandom random) {
    return column instanceof ColumnEncoding.Binned binned
        ? new BinSampler(binned.type(), binned.binsOf(seriesId), last, random)::next
        : column.symbols()::get;
  }
}
