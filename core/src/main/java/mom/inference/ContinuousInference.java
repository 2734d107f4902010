package mom.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mom.encoding.ContinuousEncoding;
import mom.internal.density.inference.Chain;
import mom.internal.density.inference.CovariateHistory;
import mom.internal.density.transitions.HiddenChain;
import mom.model.ContinuousModel;
import mom.model.Measurements;
import mom.model.Observations;

/** Inference under the continuous chain. */
final class ContinuousInference implements Inference {
  private final Chain chain;

  ContinuousInference(ContinuousModel model) {
    chain = new Chain(model);
  }

  @Override
  public RegimeFilter filter() {
    return new ContinuousFilter(chain);
  }

  @Override
  public Iterable<Smoother.Position> smooth(Observations observations) {
    return () -> new ContinuousSmoother(chain, (Measurements) observations);
  }

  @Override
  public Viterbi viterbi(Observations observations, Viterbi.Variant variant) {
    return ContinuousViterbi.decode(chain, (Measurements) observations, variant);
  }

  @Override
  public Supplier<Draw> simulate(
      RegimeFilter from, double[] lastValues, double[][] future, String seriesId, long seed) {
    return new ContinuousPaths(chain, (ContinuousFilter) from, future, seriesId, seed)
        .series(Sampling.startingValues(lastValues, chain.model().encoding().valueColumns()));
  }

  @Override
  public Optional<Predictive> predict(
      RegimeFilter filter, String seriesId, Observations observations, int position) {
    ContinuousFilter own = (ContinuousFilter) filter;
    double[] memory = own.memory();
    chain.regressors().setCovariates(memory, (Measurements) observations, position);
    return own.isScoring() && chain.regressors().areComplete(memory)
        ? nextStep(own, seriesId, List.<double[]>of(memory))
        : Optional.empty();
  }

  /** A missing lag counts as its training mean. */
  @Override
  public List<Predictive> risk(
      RegimeFilter filter, String seriesId, int horizon, double[][] future) {
    ContinuousFilter own = (ContinuousFilter) filter;
    CovariateHistory.Scenarios scenarios = own.scenarios(future);
    List<double[]> memories = new ArrayList<>();
    for (int scenario = 0; scenario < scenarios.count(0); scenario++) {
      memories.add(chain.regressors().completed(own.memory()));
      scenarios.advance(memories.get(scenario), 0, scenario);
    }
    List<Predictive> steps = new ArrayList<>();
    if (horizon > 0) {
      nextStep(own, seriesId, memories).ifPresent(steps::add);
    }
    if (horizon > 1 && !steps.isEmpty()) {
      new ContinuousPaths(chain, own, future, seriesId, Sampling.FORECAST_SEED)
          .forecast(horizon).stream().skip(1).forEach(steps::add);
    }
    return steps;
  }

  private Optional<Predictive> nextStep(
      ContinuousFilter filter, String seriesId, List<double[]> memories) {
    double[][] weights = new double[memories.size()][];
    for (int i = 0; i < weights.length; i++) {
      weights[i] =
          HiddenChain.normalized(
              chain.transitions().into(memories.get(i)).predict(filter.weights()));
      for (int x = 0; x < weights[i].length; x++) {
        weights[i][x] /= weights.length;
      }
    }
    return Optional.<Predictive>of(
            new ScaledPredictive(
                chain.emissions().predict(memories, weights),
                chain.model().encoding().scaleOf(seriesId, 0)))
        .filter(next -> Double.isFinite(next.volatility()));
  }

  @Override
  public double[][] transitionsAt(int covariate, double value) {
    ContinuousEncoding encoding = chain.model().encoding();
    double[] memory = chain.firstMemory();
    int column = encoding.columnsOf(encoding.transitionCovariates())[covariate];
    memory[chain.regressors().slotOf(column)] = value;
    return IntStream.range(0, chain.model().states())
        .mapToObj(from -> chain.transitions().row(from, memory))
        .toArray(double[][]::new);
  }

  @Override
  public OptionalDouble volatilityOfLevel(int state) {
    double[][] weights = new double[1][chain.model().states()];
    weights[0][state] = 1;
    return chain.model().hasOrderedStates()
        ? OptionalDouble.of(
            chain
                .emissions()
                .predict(
                    List.<double[]>of(chain.regressors().completed(chain.firstMemory())), weights)
                .volatility())
        : OptionalDouble.empty();
  }

  @Override
  public List<String> warnings(
      RegimeFilter filter, Observations observations, IntFunction<String> places) {
    ContinuousFilter own = (ContinuousFilter) filter;
    List<String> warnings =
        new ArrayList<>(chain.transitions().warnings((Measurements) observations));
    warnings.addAll(
        chain
            .emissions()
            .warnings(own.memory(), own.probabilities(), (Measurements) observations, places));
    covariateWarning(filter).ifPresent(warnings::add);
    return warnings;
  }

  @Override
  public Optional<String> covariateWarning(RegimeFilter filter) {
    return ((ContinuousFilter) filter).hasFewCovariates()
        ? Optional.of(
            "under "
                + CovariateHistory.FEW_ROWS
                + " rows have every covariate, which is too few to forecast them, so its risk figures leave out much of their uncertainty")
        : Optional.empty();
  }
}
