package mom.internal.discrete.prior;

import java.util.Arrays;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.ParameterLayout;

/**
 * Each state's overall law of symbols, as in a hidden Markov model.
 *
 * @param laws by state, then symbol
 */
record MarginalTarget(double[][] laws) implements ShrinkageTarget {
  static MarginalTarget even(int states, int symbols) {
    double[][] laws = new double[states][symbols];
    for (double[] law : laws) {
      Arrays.fill(law, 1.0 / symbols);
    }
    return new MarginalTarget(laws);
  }

  /** Each state gets one more observation, spread evenly, so that no symbol is ruled out. */
  static MarginalTarget estimate(PairTable table, ParameterLayout layout, double[] counts) {
    double[][] laws = even(layout.states(), table.symbols()).laws;
    for (int x = 0; x < layout.states(); x++) {
      double total = 1;
      for (int pair = 0; pair < table.pairs(); pair++) {
        laws[x][table.symbolOf(pair)] += counts[layout.q(pair, x)];
        total += counts[layout.q(pair, x)];
      }
      for (int y = 0; y < table.symbols(); y++) {
        laws[x][y] /= total;
      }
    }
    return new MarginalTarget(laws);
  }

  @Override
  public double probability(int state, int previous, int symbol) {
    return laws[state][symbol];
  }

  @Override
  public double[] backoff(int state) {
    return laws[state];
  }

  @Override
  public int reach() {
    return -1;
  }

  @Override
  public int parameters() {
    return laws[0].length - 1;
  }
}
