package mom.inference;

import java.io.Serializable;
import mom.internal.discrete.inference.Belief;
import mom.internal.discrete.inference.FilterRecursion;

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
    symbols = new double[horizon][recursion.emissions().codes().symbols()];
    recursion.forecast(now, states, symbols);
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
