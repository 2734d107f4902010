package mom.internal.discrete.training;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.ParameterLayout;

/**
 * Random starts of several kinds, since no one kind serves all data: slow regimes need a p that
 * mostly stays, and cycles need one that does not.
 */
final class RandomStarts implements Serializable {
  private static final long serialVersionUID = 1;

  /** The first three have a p that mostly stays. */
  private enum StartKind {
    /** The data's own chain, with each state favouring some symbols. */
    TILTED,
    /** The data's own chain, with noise on each pair. */
    PERTURBED,
    /** Every row of q uniform on its simplex. */
    FLAT_SYMBOLS,
    /** Every row of p and q uniform on its simplex. */
    FLAT,
    /** Likewise, but p mostly leaves. */
    ALTERNATING
  }

  /** Each list's kinds are taken in turn. */
  private static final List<StartKind> RESTARTS =
      List.of(
          StartKind.TILTED,
          StartKind.PERTURBED,
          StartKind.FLAT,
          StartKind.FLAT_SYMBOLS,
          StartKind.TILTED,
          StartKind.PERTURBED,
          StartKind.TILTED,
          StartKind.ALTERNATING);

  private static final List<StartKind> LASTING_SHORT_RUNS =
      List.of(StartKind.TILTED, StartKind.PERTURBED, StartKind.TILTED, StartKind.FLAT_SYMBOLS);
  private static final List<StartKind> OTHER_SHORT_RUNS =
      List.of(StartKind.FLAT, StartKind.ALTERNATING);

  private final PairTable table;
  private final ParameterLayout layout;
  private final long seed;

  /** The unit of the data's counts, so that repeating the data changes no start. */
  private final long leastSeen;

  RandomStarts(PairTable table, ParameterLayout layout, long seed) {
    this.table = table;
    this.layout = layout;
    leastSeen =
        IntStream.range(0, table.pairs()).mapToLong(table::seen).filter(n -> n > 0).min().orElse(1);
    this.seed = mix(seed);
  }

  private static long mix(long value) {
    return new SplittableRandom(value).nextLong();
  }

  /**
   * Returns the generator of a restart. The short runs that choose the prior take negative numbers.
   */
  SplittableRandom generator(int restart) {
    return new SplittableRandom(mix(seed + restart));
  }

  /** Returns unnormalised weights, positive wherever the data needs them. */
  double[] weights(int restart) {
    return weights(generator(restart), RESTARTS.get(restart % RESTARTS.size()));
  }

  /** As {@link #weights(int)}, for a short run that looks for lasting states or for any. */
  double[] shortRunWeights(int number, boolean lasting) {
    List<StartKind> kinds = lasting ? LASTING_SHORT_RUNS : OTHER_SHORT_RUNS;
    return weights(generator(-1 - number), kinds.get(number % kinds.size()));
  }

  private double[] weights(SplittableRandom random, StartKind kind) {
    double[] weights = new double[layout.size()];
    for (int x = 0; x < layout.states(); x++) {
      drawTransitions(weights, x, kind, random);
      switch (kind) {
        case TILTED -> drawSymbols(weights, x, 0.5, 0.15, true, random);
        case PERTURBED -> drawSymbols(weights, x, 0, 0.7, true, random);
        case FLAT_SYMBOLS, FLAT, ALTERNATING -> drawSymbols(weights, x, 0, 1, false, random);
      }
    }
    Arrays.fill(weights, layout.mu(0, 0), layout.size(), 1);
    return weights;
  }

  private void drawTransitions(
      double[] weights, int from, StartKind kind, SplittableRandom random) {
    int states = layout.states();
    for (int to = 0; to < states; to++) {
      weights[layout.p(from, to)] = exponential(random);
    }
    if (kind == StartKind.ALTERNATING) {
      weights[layout.p(from, from)] *= 0.1;
    } else if (kind != StartKind.FLAT && states > 1) {
      weights[layout.p(from, from)] = 0;
      double duration = Math.exp(Math.log(5) + random.nextDouble() * Math.log(40));
      weights[layout.p(from, from)] = duration * Simplex.sum(weights, layout.p(from, 0), states);
    }
  }

  /**
   * Draws a state's q: noise on each symbol and on each pair, around the data's chain or even odds.
   */
  private void drawSymbols(
      double[] weights,
      int state,
      double symbolNoise,
      double pairNoise,
      boolean nearData,
      SplittableRandom random) {
    double[] tilt = new double[table.symbols()];
    Arrays.setAll(tilt, y -> Math.pow(exponential(random), symbolNoise));
    for (int pair = 0; pair < table.pairs(); pair++) {
      if (table.isNeeded(pair)) {
        double base =
            nearData ? table.seen(pair) + 0.1 * leastSeen : table.seen(pair) > 0 ? 1 : 0.1;
        weights[layout.q(pair, state)] =
            base * tilt[table.symbolOf(pair)] * Math.pow(exponential(random), pairNoise);
      }
    }
  }

  /** Independent exponential draws, normalised, are uniform on the simplex. */
  private static double exponential(SplittableRandom random) {
    return 1e-6 - Math.log(1 - random.nextDouble());
  }
}
