package mom.inference;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import mom.internal.density.inference.Chain;
import mom.internal.density.inference.CovariateHistory;
import mom.internal.density.part.Emissions;
import mom.internal.density.part.Regressors;
import mom.internal.density.transitions.HiddenChain;
import mom.internal.json.Json;
import mom.internal.json.JsonValue;
import mom.internal.math.Logs;
import mom.model.Measurements;
import mom.model.Observations;
import org.jspecify.annotations.Nullable;

/** The filter of a continuous model. */
final class ContinuousFilter implements RegimeFilter {
  private final Chain chain;

  /** As {@link Emissions} describes it. */
  private double[] memory;

  /** As a {@link HiddenChain} holds them. */
  private double[] weights;

  private CovariateHistory covariates = new CovariateHistory(List.of());
  private int historyLeft;

  ContinuousFilter(Chain chain) {
    this.chain = chain;
    memory = chain.firstMemory();
    weights = chain.mu();
    historyLeft = chain.model().conditionOn();
  }

  ContinuousFilter copy() {
    ContinuousFilter copy = new ContinuousFilter(chain);
    copy.memory = memory();
    copy.weights = weights();
    copy.covariates = new CovariateHistory(covariates.rows());
    copy.historyLeft = historyLeft;
    return copy;
  }

  @Override
  public double update(Observations observations, int position) {
    return take(observe((Measurements) observations, position));
  }

  /** The first half of an update, which moves the memory. */
  Chain.Step observe(Measurements data, int position) {
    Chain.Step step = chain.observe(memory, data, position);
    Regressors regressors = chain.regressors();
    if (regressors.size() > regressors.firstCovariate()) {
      covariates.add(Arrays.copyOfRange(memory, regressors.firstCovariate(), regressors.size()));
    }
    return step;
  }

  /** The second half, which moves the state and returns the log score. */
  double take(Chain.Step step) {
    if (historyLeft > 0) {
      historyLeft--;
      return 0;
    }
    Emissions.Densities densities = step.densities();
    double score = 0;
    if (densities != null) {
      boolean showsMore = densities.scored() != densities.all();
      score = step.transitions().update(showsMore ? weights() : weights, densities.scored());
      if (score != Logs.ZERO
          && (!showsMore || step.transitions().update(weights, densities.all()) != Logs.ZERO)) {
        return score;
      }
    }
    // A missing or impossible value says nothing of the state, which still moves.
    step.transitions().update(weights, new double[weights.length]);
    return score;
  }

  /** Returns the ways in which the covariates may go on, given those that are known. */
  CovariateHistory.Scenarios scenarios(double[][] future) {
    int count = chain.model().encoding().inputs().size();
    if (Arrays.stream(future)
        .anyMatch(row -> row.length != count || Arrays.stream(row).anyMatch(Double::isInfinite))) {
      throw new IllegalArgumentException(
          "each step ahead needs a number, or NaN, for each of the model's "
              + count
              + " covariate(s)");
    }
    return covariates.scenarios(future, chain.regressors().firstCovariate());
  }

  boolean hasFewCovariates() {
    return !chain.model().encoding().inputs().isEmpty()
        && covariates.rows().size() < CovariateHistory.FEW_ROWS;
  }

  boolean isScoring() {
    return historyLeft == 0;
  }

  double[] memory() {
    return memory.clone();
  }

  double[] weights() {
    return weights.clone();
  }

  @Override
  public double[] probabilities() {
    return HiddenChain.probabilities(weights);
  }

  @Override
  public Forecast forecast(int horizon) {
    return forecast(horizon, new double[0][]);
  }

  @Override
  public Forecast forecast(int horizon, double[][] future) {
    if (horizon < 0) {
      throw new IllegalArgumentException("the horizon is negative: " + horizon);
    }
    CovariateHistory.Scenarios scenarios = scenarios(future);
    int paths =
        chain.model().encoding().transitionCovariates().isEmpty()
            ? 1
            : IntStream.range(0, horizon).map(scenarios::count).max().orElse(1);
    SplittableRandom random = new SplittableRandom(Sampling.FORECAST_SEED);
    double[][] states = new double[horizon][weights.length];
    for (int path = 0; path < paths; path++) {
      double[] own = chain.regressors().completed(memory);
      double[] now = weights;
      for (int step = 0; step < horizon; step++) {
        scenarios.advance(
            own,
            step,
            step == 0 ? path % scenarios.count(0) : random.nextInt(scenarios.count(step)));
        now = HiddenChain.normalized(chain.transitions().into(own).predict(now));
        for (int x = 0; x < now.length; x++) {
          states[step][x] += now[x] / paths;
        }
      }
    }
    return new Forecast(states, new double[horizon][0]);
  }

  @Override
  public String save() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("history_left", historyLeft);
    json.put(
        "regressors",
        Arrays.stream(memory)
            .<@Nullable Double>mapToObj(value -> Double.isNaN(value) ? null : value)
            .toList());
    json.put("weights", weights);
    if (!covariates.rows().isEmpty()) {
      json.put("covariates", covariates.rows());
    }
    return Json.write(json);
  }

  @Override
  public void restore(String saved) {
    JsonValue json = Json.parse(saved);
    double[] known =
        json.field("regressors").items().stream()
            .mapToDouble(item -> item.value() == null ? Double.NaN : item.number())
            .toArray();
    double[] stored = json.field("weights").numbers();
    int left = json.field("history_left").integer();
    double[][] past = json.optional("covariates").map(JsonValue::rows).orElse(new double[0][]);
    if (known.length != memory.length
        || Arrays.stream(past)
            .anyMatch(row -> row.length != chain.model().encoding().inputs().size())
        || known[0] != 1
        || stored.length != weights.length
        || !(Math.abs(Arrays.stream(HiddenChain.probabilities(stored)).sum() - 1) < 1e-5)
        || left < 0
        || left > chain.model().conditionOn()) {
      throw new IllegalArgumentException("the saved filter does not fit this model");
    }
    memory = known;
    covariates = new CovariateHistory(List.of(past));
    weights = stored;
    historyLeft = left;
  }
}
