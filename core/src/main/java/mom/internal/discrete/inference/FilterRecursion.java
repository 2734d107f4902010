package mom.internal.discrete.inference;

import java.util.Arrays;
import mom.internal.math.LogMatrix;
import mom.internal.math.Logs;
import mom.model.Model;
import mom.model.Sequence;
import org.jspecify.annotations.Nullable;

/**
 * Takes a {@link Belief} one step forward or back under a model. A step on a scaled belief and a
 * seen symbol uses plain products; if one of them comes near underflow, the step is done again in
 * logarithms. A forward step depends only on the belief and the symbol, so every caller gets the
 * same bits. Immutable, and cheap to create.
 */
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

  private final EmissionTable emissions;
  private final MissingSymbols gaps;
  private final int states;
  private final int conditionOn;
  private final LogMatrix p;
  private final LogMatrix pTransposed;
  private final Belief start;

  public FilterRecursion(Model model) {
    CompiledModel compiled = CompiledModel.of(model);
    emissions = compiled.emissions();
    gaps = new MissingSymbols(emissions);
    states = model.states();
    conditionOn = model.conditionOn();
    p = compiled.p();
    pTransposed = compiled.pTransposed();
    start = compiled.start();
  }

  public EmissionTable emissions() {
    return emissions;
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
    Step step = checked(symbol) >= 0 && belief.isScaled() ? advanceScaled(belief, symbol) : null;
    return step != null ? step : advanceInLogs(belief, symbol);
  }

  /** Returns null if a weight may have underflowed, or if the symbol is impossible. */
  private @Nullable Step advanceScaled(Belief belief, int symbol) {
    long node = belief.nodes()[0];
    EmissionTable.Row row = emissions.row(node);
    int entry = emissions.entry(row, symbol);
    double[] next = new double[states];
    double sum = 0;
    for (int x = 0; x < states; x++) {
      double q = emissions.probability(row, entry, symbol, x);
      next[x] = p.times(belief.weights(), x) * q;
      if (next[x] <= Logs.SAFE && q > 0) {
        return null;
      }
      sum += next[x];
    }
    if (sum == 0) {
      return null;
    }
    for (int x = 0; x < states; x++) {
      next[x] /= sum;
    }
    return new Step(Belief.scaled(emissions.nextAlone(node, symbol), next), Math.log(sum), false);
  }

  private Step advanceInLogs(Belief belief, int symbol) {
    double[] predicted = p.timesEach(belief.logs());
    if (symbol < 0) {
      Belief next =
          gaps.forward(belief.nodes(), predicted, new double[emissions.codes().symbols()]);
      Logs.normalize(next.logs(), 0, next.logs().length);
      return new Step(next, symbol == Sequence.MISSING ? 0 : Logs.ZERO, false);
    }
    Belief next = emit(belief.nodes(), predicted.clone(), symbol);
    double score = Logs.normalize(next.logs(), 0, next.logs().length);
    if (score == Logs.ZERO) {
      next = arrive(belief.nodes(), predicted, symbol);
      Logs.normalize(next.logs(), 0, next.logs().length);
    }
    return new Step(next.scaledIfSafe(), score, score == Logs.ZERO);
  }

  /**
   * Fills in the distributions of the hidden state and of the symbol at each of the next steps.
   *
   * @param stateRows by step; its rows are replaced
   * @param symbolRows by step; its rows must hold zeros
   */
  public void forecast(Belief now, double[][] stateRows, double[][] symbolRows) {
    // Most callers want one step from a known history, which needs no belief over the next nodes.
    int stepsInLogs = stateRows.length == 1 && now.isScaled() ? 0 : stateRows.length;
    Belief belief = now;
    for (int step = 0; step < stepsInLogs; step++) {
      belief = gaps.forward(belief.nodes(), p.timesEach(belief.logs()), symbolRows[step]);
      double total = Math.exp(Logs.normalize(belief.logs(), 0, belief.logs().length));
      stateRows[step] = belief.stateProbabilities();
      divide(symbolRows[step], total);
    }
    // This also replaces the first of several steps, so that its bits do not depend on the horizon.
    if (stateRows.length > 0 && now.isScaled()) {
      stateRows[0] = forecastScaled(now, symbolRows[0]);
    }
  }

  private double[] forecastScaled(Belief now, double[] symbols) {
    double[] next = new double[states];
    double[] row = new double[symbols.length];
    double total = 0;
    Arrays.fill(symbols, 0);
    for (int x = 0; x < states; x++) {
      double predicted = p.times(now.weights(), x);
      emissions.properRow(now.nodes()[0], x, row);
      for (int y = 0; y < row.length; y++) {
        symbols[y] += predicted * row[y];
        next[x] += predicted * row[y];
      }
      total += next[x];
    }
    divide(symbols, total);
    divide(next, total);
    return next;
  }

  private static void divide(double[] weights, double total) {
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Math.min(1, weights[i] / total);
    }
  }

  private Belief emit(long[] nodes, double[] logs, int symbol) {
    for (int i = 0; i < nodes.length; i++) {
      emissions.addLogs(nodes[i], symbol, logs, i * states);
    }
    return arrive(nodes, logs, symbol);
  }

  private Belief arrive(long[] nodes, double[] logs, int symbol) {
    if (nodes.length == 1) {
      return new Belief(emissions.nextAlone(nodes[0], symbol), logs);
    }
    Belief.Builder next = new Belief.Builder(states);
    for (int i = 0; i < nodes.length; i++) {
      long node = emissions.next(nodes[i], symbol);
      for (int x = 0; x < states; x++) {
        next.add(node, x, logs[i * states + x]);
      }
    }
    return next.build();
  }

  /**
   * The backward recursion: from the backward weights at the nodes after a step, gives those at the
   * nodes before it, up to a common factor.
   *
   * @param forced as the forward {@link Step} says
   */
  public Belief retreat(long[] before, int symbol, boolean forced, Belief future) {
    boolean plain = symbol >= 0 && !forced && before.length == 1 && future.isScaled();
    Belief result = plain ? retreatScaled(before, symbol, future.weights()) : null;
    return result != null ? result : retreatInLogs(before, symbol, forced, future);
  }

  /** Returns null if a weight may have underflowed. */
  private @Nullable Belief retreatScaled(long[] before, int symbol, double[] future) {
    EmissionTable.Row row = emissions.row(before[0]);
    int entry = emissions.entry(row, symbol);
    double[] weights = new double[states];
    for (int to = 0; to < states; to++) {
      pTransposed.addRow(to, emissions.probability(row, entry, symbol, to) * future[to], weights);
    }
    double sum = 0;
    for (double weight : weights) {
      if (weight <= Logs.SAFE) {
        return null;
      }
      sum += weight;
    }
    for (int x = 0; x < states; x++) {
      weights[x] /= sum;
    }
    return Belief.scaled(before, weights);
  }

  private Belief retreatInLogs(long[] before, int symbol, boolean forced, Belief future) {
    double[] ahead = future.logs();
    double[] logs = symbol < 0 ? gaps.backward(before, future) : Logs.zeros(before.length * states);
    for (int i = 0; i < before.length && symbol >= 0; i++) {
      int target = future.indexOf(emissions.next(before[i], symbol));
      if (target >= 0) {
        System.arraycopy(ahead, target * states, logs, i * states, states);
        if (!forced) {
          emissions.addLogs(before[i], symbol, logs, i * states);
        }
      }
    }
    double[] result = pTransposed.timesEach(logs);
    double max = Logs.max(result, 0, result.length);
    for (int i = 0; i < result.length; i++) {
      result[i] -= max;
    }
    return new Belief(before, result).scaledIfSafe();
  }

  /** Returns the symbol, unless it is outside the alphabet. */
  public int checked(int symbol) {
    if (symbol < Sequence.UNKNOWN || symbol >= emissions.codes().symbols()) {
      throw new IllegalArgumentException(
          "symbol "
              + symbol
              + " is outside the model's "
              + emissions.codes().symbols()
              + " symbols");
    }
    return symbol;
  }
}
