package mom.inference;

import java.io.Serializable;
import java.util.Arrays;
import mom.internal.discrete.inference.Belief;
import mom.internal.discrete.inference.FilterRecursion;
import mom.internal.math.Logs;

/** The distributions of the hidden state and of the symbol at each of the next steps. Immutable. */
public final class Forecast implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[][] states;
  private final double[][] symbols;

  Forecast(FilterRecursion recursion, Belief now, int horizon) {
    if (horizon < 0) {
      throw new IllegalArgumentException("the horizon is negative: " + horizon);
    }
    states = new double[horizon][];
    symbols = new double[horizon][recursion.law().codes().symbols()];
    Belief belief = now;
    for (int step = 0; step < horizon; step++) {
      belief = recursion.predict(belief, symbols[step]);
      double total = Math.exp(Logs.normalize(belief.logs(), 0, belief.logs().length));
      states[step] = belief.stateProbabilities();
      symbols[step] =
          Arrays.stream(symbols[step]).map(share -> Math.min(1, share / total)).toArray();
    }
  }

  /** Takes the arrays over. A continuous model has an empty row of symbols at each step. */
  Forecast(double[][] states, double[][] symbols) {
    this.states = states;
    this.symbols = symbols;
  }

  /** Returns the number of steps. */
  public int horizon() {
    return states.length;
  }

  /** Returns the probability of each hidden state at a step from 1 to the horizon. */
  public double[] states(int step) {
    return states[step - 1].clone();
  }

  /** Returns the probability of each symbol at a step from 1 to the horizon. */
  public double[] symbols(int step) {
    return symbols[step - 1].clone();
  }
}
