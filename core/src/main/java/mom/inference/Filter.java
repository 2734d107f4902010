package mom.inference;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mom.internal.discrete.inference.Belief;
import mom.internal.discrete.inference.FilterRecursion;
import mom.internal.discrete.inference.HistoryCodes;
import mom.internal.json.Json;
import mom.internal.json.JsonValue;
import mom.internal.math.Logs;
import mom.model.History;
import mom.model.Model;
import mom.model.Observations;
import mom.model.Sequence;

/**
 * The real-time filter: the distribution of the hidden state given the symbols so far, in constant
 * memory. Not thread-safe.
 */
public final class Filter implements RegimeFilter {
  private final FilterRecursion recursion;
  private final int conditionOn;
  private Belief belief;
  private int historyLeft;

  /** Starts before the first symbol. */
  public Filter(Model model) {
    this(new FilterRecursion(model), model.conditionOn());
  }

  private Filter(FilterRecursion recursion, int conditionOn) {
    this.recursion = recursion;
    this.conditionOn = conditionOn;
    this.belief = recursion.start();
    this.historyLeft = conditionOn;
  }

  /** Returns a filter for another series, before its first symbol, sharing this one's tables. */
  public Filter fresh() {
    return new Filter(recursion, conditionOn);
  }

  /**
   * Takes in the next symbol.
   *
   * @return ln P of the symbol given the earlier ones. It is 0 for {@link Sequence#MISSING} and for
   *     {@linkplain Model#conditionOn history}. It is minus infinity for {@link Sequence#UNKNOWN}
   *     and for an impossible symbol, after which the filter holds the predicted state.
   */
  public double update(int symbol) {
    if (historyLeft > 0) {
      belief = recursion.remember(belief, symbol);
      historyLeft--;
      return 0;
    }
    FilterRecursion.Step step = recursion.advance(belief, symbol);
    belief = step.belief();
    return step.logScore();
  }

  /** Takes in every symbol of a sequence, and returns the sum of their scores. */
  public double update(Sequence sequence) {
    return updateAll(sequence);
  }

  @Override
  public double update(Observations observations, int position) {
    return update(((Sequence) observations).symbol(position));
  }

  /** Whether the next symbol will be scored, rather than taken as history. */
  public boolean isScoring() {
    return historyLeft == 0;
  }

  @Override
  public double[] probabilities() {
    return belief.stateProbabilities();
  }

  /** Returns the joint distribution of the node and the hidden state. */
  Belief belief() {
    return belief;
  }

  @Override
  public Forecast forecast(int horizon) {
    return new Forecast(recursion, belief, horizon);
  }

  @Override
  public String save() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("history_left", historyLeft);
    json.put("histories", Arrays.stream(belief.nodes()).mapToObj(this::symbolsOf).toList());
    json.put("log_weights", belief.logs());
    if (belief.isScaled()) {
      // The logarithms alone would not give these back to the last bit.
      json.put("weights", belief.weights());
    }
    return Json.write(json);
  }

  private List<Integer> symbolsOf(long node) {
    History history = recursion.emissions().codes().history(node);
    return IntStream.range(0, history.length()).mapToObj(history::symbol).toList();
  }

  @Override
  public void restore(String saved) {
    JsonValue json = Json.parse(saved);
    long[] nodes = json.field("histories").items().stream().mapToLong(this::nodeOf).toArray();
    double[] logs = json.field("log_weights").numbers();
    int left = json.field("history_left").integer();
    double[] weights = json.optional("weights").map(JsonValue::numbers).orElse(null);
    if ((weights != null && !(nodes.length == 1 && areLogsOf(logs, weights)))
        || logs.length != nodes.length * recursion.states()
        || !Arrays.equals(nodes, Arrays.stream(nodes).sorted().distinct().toArray())
        || !(Math.abs(Logs.sum(logs, 0, logs.length)) < 1e-5)
        || left < 0
        || left > conditionOn) {
      throw new IllegalArgumentException("the saved filter does not fit this model");
    }
    belief = weights == null ? new Belief(nodes, logs) : Belief.scaled(nodes, weights);
    historyLeft = left;
  }

  private static boolean areLogsOf(double[] logs, double[] weights) {
    return logs.length == weights.length
        && IntStream.range(0, logs.length)
            .allMatch(
                x ->
                    weights[x] == 0
                        ? logs[x] == Logs.ZERO
                        : Math.abs(Math.log(weights[x]) - logs[x]) < 1e-9);
  }

  private long nodeOf(JsonValue history) {
    HistoryCodes codes = recursion.emissions().codes();
    if (history.items().size() > codes.order()) {
      throw history.wrong("is longer than this model's order");
    }
    long code = 0;
    for (JsonValue symbol : history.items()) {
      if (symbol.integer() < 0 || symbol.integer() >= codes.symbols()) {
        throw symbol.wrong("is not a symbol of this model");
      }
      code = codes.push(code, symbol.integer());
    }
    return code;
  }
}
