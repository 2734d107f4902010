package mom.inference;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import mom.internal.density.inference.Autoregression;
import mom.internal.json.Json;
import mom.internal.json.JsonValue;
import mom.internal.math.Logs;
import mom.model.Measurements;
import mom.model.Observations;
import org.jspecify.annotations.Nullable;

/**
 * The filter of a continuous model. It works in logarithms, so no state is ever lost to underflow.
 */
final class ContinuousFilter implements RegimeFilter {
  private final Autoregression model;

  /** The last values, and the covariates of the last position. */
  private double[] regressors;

  private double[] logs;
  private double[] logPredicted = {};
  private int historyLeft;

  ContinuousFilter(Autoregression model) {
    this.model = model;
    regressors = model.unknownRegressors();
    logs = model.start();
    historyLeft = model.model().conditionOn();
  }

  ContinuousFilter copy() {
    ContinuousFilter copy = new ContinuousFilter(model);
    copy.regressors = regressors();
    copy.logs = logs;
    copy.historyLeft = historyLeft;
    return copy;
  }

  @Override
  public double update(Observations observations, int position) {
    double[] joint = model.observe(regressors, (Measurements) observations, position);
    if (historyLeft > 0) {
      historyLeft--;
      return 0;
    }
    logPredicted = model.p().timesEach(logs);
    double score = 0;
    if (joint != null) {
      for (int x = 0; x < joint.length; x++) {
        joint[x] += logPredicted[x];
      }
      score = Logs.normalize(joint, 0, joint.length);
    }
    if (joint == null || score == Logs.ZERO) {
      joint = logPredicted.clone();
      Logs.normalize(joint, 0, joint.length);
    }
    logs = joint;
    return score;
  }

  boolean isScoring() {
    return historyLeft == 0;
  }

  double[] regressors() {
    return regressors.clone();
  }

  /** Returns ln of the probabilities now. The array is never changed. */
  double[] logs() {
    return logs;
  }

  /** Returns ln of the probabilities that were predicted for the last scored position. */
  double[] logPredicted() {
    return logPredicted;
  }

  static double[] exp(double[] logs) {
    double[] probabilities = new double[logs.length];
    for (int x = 0; x < logs.length; x++) {
      probabilities[x] = Math.min(1, Math.exp(logs[x]));
    }
    return probabilities;
  }

  @Override
  public double[] probabilities() {
    return exp(logs);
  }

  @Override
  public Forecast forecast(int horizon) {
    if (horizon < 0) {
      throw new IllegalArgumentException("the horizon is negative: " + horizon);
    }
    double[][] states = new double[horizon][];
    double[] ahead = logs;
    for (int step = 0; step < horizon; step++) {
      ahead = model.p().timesEach(ahead);
      Logs.normalize(ahead, 0, ahead.length);
      states[step] = exp(ahead);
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
    json.put("log_weights", logs);
    return Json.write(json);
  }

  @Override
  public void restore(String saved) {
    JsonValue json = Json.parse(saved);
    double[] known =
        json.field("regressors").items().stream()
            .mapToDouble(item -> item.value() == null ? Double.NaN : item.number())
            .toArray();
    double[] weights = json.field("log_weights").numbers();
    int left = json.field("history_left").integer();
    if (known.length != regressors.length
        || known[0] != 1
        || weights.length != logs.length
        || !(Math.abs(Logs.sum(weights, 0, weights.length)) < 1e-5)
        || left < 0
        || left > model.model().conditionOn()) {
      throw new IllegalArgumentException("the saved filter does not fit this model");
    }
    regressors = known;
    logs = weights;
    historyLeft = left;
  }
}
