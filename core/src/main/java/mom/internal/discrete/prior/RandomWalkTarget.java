package mom.internal.discrete.prior;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.ParameterLayout;

/**
 * Each state's distribution of how many symbols up or down the next one lies: a random walk, as
 * binned levels follow. A small share is spread over all symbols, for jumps beyond any that was
 * seen.
 *
 * @param increments weights by state, then by increment plus {@code reach}
 * @param inside by state and previous symbol: the weight of the increments that stay in the
 *     alphabet
 */
record RandomWalkTarget(
    int reach, int parameters, double jumpShare, double[][] increments, double[][] inside)
    implements ShrinkageTarget {
  /** Rows are written out as far as the reach, so a wide one on a large alphabet is refused. */
  private static final int MAX_ENTRIES = 1 << 18;

  static Optional<ShrinkageTarget> estimate(
      PairTable table, ParameterLayout layout, double[] counts) {
    int[] increment = new int[table.pairs()];
    BitSet seen = new BitSet();
    seen.set(table.symbols());
    for (int context = 0; context < table.contexts(); context++) {
      for (int pair = table.rowStart(context); pair < table.rowStart(context + 1); pair++) {
        increment[pair] = table.symbolOf(pair) - table.lastSymbol(context);
        seen.set(table.symbols() + (table.seen(pair) > 0 ? increment[pair] : 0));
      }
    }
    int reach =
        Math.min(
            table.symbols() - 1,
            Math.max(table.symbols() - seen.nextSetBit(0), seen.length() - 1 - table.symbols())
                + 2);
    if ((2L * reach + 1) * Math.max(table.contexts(), table.symbols()) > MAX_ENTRIES) {
      return Optional.empty();
    }
    double[][] increments = new double[layout.states()][2 * reach + 1];
    double[][] inside = new double[layout.states()][table.symbols()];
    for (int x = 0; x < layout.states(); x++) {
      // One more observation, likelier the shorter the increment, covers increments not yet seen.
      Arrays.setAll(increments[x], i -> Math.scalb(1 / 3.0, -Math.abs(i - reach)));
      for (int pair = 0; pair < table.pairs(); pair++) {
        if (Math.abs(increment[pair]) <= reach) {
          increments[x][increment[pair] + reach] += counts[layout.q(pair, x)];
        }
      }
      for (int y = 0; y < table.symbols(); y++) {
        for (int next = Math.max(0, y - reach);
            next <= Math.min(table.symbols() - 1, y + reach);
            next++) {
          inside[x][y] += increments[x][next - y + reach];
        }
      }
    }
    double jumpShare = Math.max(1e-6, 1 / (table.observations() + 2.0));
    return Optional.of(
        new RandomWalkTarget(reach, seen.cardinality() - 1, jumpShare, increments, inside));
  }

  @Override
  public double probability(int state, int previous, int symbol) {
    int increment = symbol - previous;
    double walk =
        Math.abs(increment) > reach
            ? 0
            : increments[state][increment + reach] / inside[state][previous];
    return (1 - jumpShare) * walk + jumpShare / inside[state].length;
  }

  @Override
  public double[] backoff(int state) {
    return MarginalTarget.even(1, inside[state].length).backoff(0);
  }
}
