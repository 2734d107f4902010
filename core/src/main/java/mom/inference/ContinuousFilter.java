package mom.inference;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import mom.internal.density.inference.Autoregression;
import mom.internal.density.inference.HiddenChain;
import mom.internal.json.Json;
import mom.internal.json.JsonValue;
import mom.internal.math.Logs;
import mom.model.Measurements;
import mom.model.Observations;
import org.jspecify.annotations.Nullable;

/** The filter of a continuous model. */
final class ContinuousFilter implements RegimeFilter {
  private final Autoregression model;

  /** The last values, and the covariates of the last position. */
  private double[] regressors;

  /** As a {@link HiddenChain} holds them. */
  private double[] weights;

  private int historyLeft;

  ContinuousFilter(Autoregression model) {
    this.model = model;
    regressors = model.unknownRegressors();
    weights = model.mu();
    historyLeft = model.model().conditionOn();
  }

  ContinuousFilter copy() {
    ContinuousFilter copy = new ContinuousFilter(model);
    copy.regressors = regressors();
    copy.weights = weights();
    copy.historyLeft = historyLeft;
    return copy;
  }

  @Override
  public double update(Observations observations, int position) {
    double[] logDensities = model.observe(regressors, (Measurements) observations, position);
    if (historyLeft > 0) {
      historyLeft--;
      return 0;
    }
    double score = logDensities == null ? 0 : model.chain().update(weights, logDensities);
    if (logDensities == null || score == Logs.ZERO) {
      // A missing or impossible value says nothing of the state, which still moves.
      model.chain().update(weights, new double[weights.length]);
    }
    return score;
  }

  boolean isScoring() {
    return historyLeft == 0;
  }

  double[] regressors() {
    return regressors.clone();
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
    if (horizon < 0) {
      throw new IllegalArgumentException("the horizon is negative: " + horizon);
    }
    double[][] states = new double[horizon][];
    for (int step = 0; step < horizon; step++) {
      states[step] =
          HiddenChain.normalized(model.chain().predict(step == 0 ? weights : states[step - 1]));
    }
    return new Forecast(states, new double[horizon][0]);
  }

  @Override
  public String save() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("history_left", historyLeft);
    json.put(
        "regressors",
        Arrays.stream(regressors)
            .<@Nullable Double>mapToObj(value -> Double.isNaN(value) ? null : value)
            .toList());
    json.put("weights", weights);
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
    if (known.length != regressors.length
        || known[0] != 1
        || stored.length != weights.length
        || !(Math.abs(Arrays.stream(HiddenChain.probabilities(stored)).sum() - 1) < 1e-5)
        || left < 0
        || left > model.model().conditionOn()) {
      throw new IllegalArgumentException("the saved filter does not fit this model");
    }
    regressors = known;
    weights = stored;
    historyLeft = left;
  }
}
