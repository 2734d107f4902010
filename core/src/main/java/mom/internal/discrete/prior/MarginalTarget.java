package mom.internal.discrete.prior;

import java.util.Arrays;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.ParameterLayout;

/**
 * Each state's overall distribution of symbols, as in a hidden Markov model.
 *
 * @param distributions by state, then symbol
 */
record MarginalTarget(double[][] distributions) implements ShrinkageTarget {
  static MarginalTarget even(int states, int symbols) {
    double[][] distributions = new double[states][symbols];
    for (double[] distribution : distributions) {
      Arrays.fill(distribution, 1.0 / symbols);
    }
    return new MarginalTarget(distributions);
  }

  /** Each state gets one more observation, spread evenly, so that no symbol is ruled out. */
  static MarginalTarget estimate(PairTable table, ParameterLayout layout, double[] counts) {
    double[][] distributions = even(layout.states(), table.symbols()).distributions;
    for (int x = 0; x < layout.states(); x++) {
      double total = 1;
      for (int pair = 0; pair < table.pairs(); pair++) {
        distributions[x][table.symbolOf(pair)] += counts[layout.q(pair, x)];
        total += counts[layout.q(pair, x)];
      }
      for (int y = 0; y < table.symbols(); y++) {
        distributions[x][y] /= total;
      }
    }
    return new MarginalTarget(distributions);
  }

  @Override
  public double probability(int state, int previous, int symbol) {
    return distributions[state][symbol];
  }

  @Override
  public double[] backoff(int state) {
    return distributions[state];
  }

  @Override
  public int reach() {
    return -1;
  }

  @Override
  public int parameters() {
    return distributions[0].length - 1;
  }
}
