package mom.internal.discrete.inference;

import java.util.Arrays;
import java.util.Map;
import mom.internal.math.LogMatrix;
import mom.internal.math.Logs;
import mom.model.History;
import mom.model.Model;
import mom.model.Sequence;

/** Moves a {@link Belief} one step forward or back under a model. Immutable. */
public final class FilterRecursion {
  /**
   * The outcome of a step.
   *
   * @param belief summing to 1
   * @param logScore ln P of the symbol given the past: 0 for a missing one
   * @param forced whether a seen symbol was impossible, and was taken as saying nothing of the
   *     state
   */
  public record Step(Belief belief, double logScore, boolean forced) {}

  private final EmissionTable law;
  private final MissingSymbols gaps;
  private final int states;
  private final int conditionOn;
  private final LogMatrix p;
  private final LogMatrix pTransposed;
  private final Belief start;

  public FilterRecursion(Model model) {
    law = EmissionTable.of(model);
    gaps = new MissingSymbols(law);
    states = model.states();
    conditionOn = model.conditionOn();
    double[] entries = new double[states * states];
    Arrays.setAll(entries, i -> model.p(i / model.states(), i % model.states()));
    p = new LogMatrix(states, entries);
    pTransposed = p.transposed();
    Belief.Builder mu = new Belief.Builder(states);
    for (int x = 0; x < states; x++) {
      for (Map.Entry<History, Double> entry : model.mu(x).entrySet()) {
        mu.add(law.codes().of(entry.getKey()), x, Math.log(entry.getValue()));
      }
    }
    start = mu.build();
  }

  public EmissionTable law() {
    return law;
  }

  public LogMatrix p() {
    return p;
  }

  public int states() {
    return states;
  }

  /** Returns mu. */
  public Belief start() {
    return start;
  }

  /** Takes in an unscored symbol: the hidden state stays, and a gap forgets the history so far. */
  public Belief remember(Belief belief, int symbol) {
    return symbol < 0 ? start : arrive(belief.nodes(), belief.logs(), checked(symbol));
  }

  /** Returns the position of a sequence's first scored symbol. */
  public int firstScored(Sequence sequence) {
    return Math.min(conditionOn, sequence.length());
  }

  /** Returns the belief just before a sequence's first scored symbol. */
  public Belief afterHistory(Sequence sequence) {
    Belief belief = start;
    for (int t = 0; t < firstScored(sequence); t++) {
      belief = remember(belief, sequence.symbol(t));
    }
    return belief;
  }

  public Step advance(Belief belief, int symbol) {
    double[] predicted = p.timesEach(belief.logs());
    if (checked(symbol) < 0) {
      Belief next = gaps.forward(belief.nodes(), predicted, new double[law.codes().symbols()]);
      Logs.normalize(next.logs(), 0, next.logs().length);
      return new Step(next, symbol == Sequence.MISSING ? 0 : Logs.ZERO, false);
    }
    Belief next = emit(belief.nodes(), predicted.clone(), symbol);
    double score = Logs.normalize(next.logs(), 0, next.logs().length);
    if (score == Logs.ZERO) {
      next = arrive(belief.nodes(), predicted, symbol);
      Logs.normalize(next.logs(), 0, next.logs().length);
    }
    return new Step(next, score, score == Logs.ZERO);
  }

  /** Steps over an unseen symbol, and fills in its law. */
  public Belief predict(Belief belief, double[] symbolLaw) {
    return gaps.forward(belief.nodes(), p.timesEach(belief.logs()), symbolLaw);
  }

  private Belief emit(long[] nodes, double[] logs, int symbol) {
    for (int i = 0; i < nodes.length; i++) {
      law.addLogs(nodes[i], symbol, logs, i * states);
    }
    return arrive(nodes, logs, symbol);
  }

  private Belief arrive(long[] nodes, double[] logs, int symbol) {
    if (nodes.length == 1) {
      return new Belief(new long[] {law.next(nodes[0], symbol)}, logs);
    }
    Belief.Builder next = new Belief.Builder(states);
    for (int i = 0; i < nodes.length; i++) {
      long node = law.next(nodes[i], symbol);
      for (int x = 0; x < states; x++) {
        next.add(node, x, logs[i * states + x]);
      }
    }
    return next.build();
  }

  /**
   * The backward recursion: from the future's weight at the nodes after a step, gives its weight at
   * the nodes before the step, up to a common factor.
   */
  public Belief retreat(long[] before, int symbol, boolean forced, Belief future) {
    double[] logs = symbol < 0 ? gaps.backward(before, future) : Logs.zeros(before.length * states);
    for (int i = 0; i < before.length && symbol >= 0; i++) {
      int target = future.indexOf(law.next(before[i], symbol));
      if (target >= 0) {
        System.arraycopy(future.logs(), target * states, logs, i * states, states);
        if (!forced) {
          law.addLogs(before[i], symbol, logs, i * states);
        }
      }
    }
    double[] result = pTransposed.timesEach(logs);
    double max = Logs.max(result, 0, result.length);
    for (int i = 0; i < result.length; i++) {
      result[i] -= max;
    }
    return new Belief(before, result);
  }

  /** Returns the symbol, unless it is outside the alphabet. */
  public int checked(int symbol) {
    if (symbol < Sequence.UNKNOWN || symbol >= law.codes().symbols()) {
      throw new IllegalArgumentException(
          "symbol " + symbol + " is outside the model's " + law.codes().symbols() + " symbols");
    }
    return symbol;
  }
}
