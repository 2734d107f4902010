package mom.internal.discrete.training;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.em.EmRun;

/**
 * Starts made from good maxima. A local maximum often has good rows of q for most histories and
 * poor ones for a few, whereas a random start must find good rows for all of them at once.
 */
final class Crossover {
  /** The bounds of the share of a child that is drawn afresh. Less leads back to the parent. */
  private static final double LEAST_FRESH = 0.2;

  private static final double MOST_FRESH = 0.8;

  private final PairTable table;
  private final ParameterLayout layout;
  private final SplittableRandom random;

  private Crossover(PairTable table, ParameterLayout layout, SplittableRandom random) {
    this.table = table;
    this.layout = layout;
    this.random = random;
  }

  /**
   * Returns unnormalised weights: one parent, with some rows of q swapped between two states, drawn
   * afresh, or taken from another parent.
   *
   * @param parents best first
   * @param fresh a normalised random start
   */
  static double[] child(
      PairTable table,
      ParameterLayout layout,
      List<EmRun> parents,
      double[] fresh,
      SplittableRandom random) {
    return new Crossover(table, layout, random).child(parents, fresh);
  }

  private double[] child(List<EmRun> parents, double[] fresh) {
    int states = layout.states();
    EmRun parent =
        parents.get(Math.min(random.nextInt(parents.size()), random.nextInt(parents.size())));
    double[] child = parent.theta().clone();
    int[] donorState = IntStream.range(0, states).toArray();
    double[] donor = fresh;
    int kind = random.nextInt(3);
    if (kind == 0) {
      donor = parent.theta();
      int a = random.nextInt(states);
      int b = (a + 1 + random.nextInt(states - 1)) % states;
      donorState[a] = b;
      donorState[b] = a;
    } else if (kind == 1) {
      EmRun other = parents.get(random.nextInt(parents.size()));
      donor = other.theta();
      donorState = StateMatching.match(layout, parent.statistics(), other.statistics());
    }
    // Neighbouring contexts are neighbouring price levels, which tend to be right or wrong
    // together.
    int length = 1 + random.nextInt(Math.max(1, table.contexts() / 2));
    int first = random.nextInt(table.contexts() + length - 1) - length + 1;
    for (int pair = table.rowStart(Math.max(0, first));
        pair < table.rowStart(Math.min(table.contexts(), first + length));
        pair++) {
      for (int x = 0; x < states; x++) {
        child[layout.q(pair, x)] = donor[layout.q(pair, donorState[x])];
      }
    }
    // Some of the fresh start everywhere revives the parameters that the parent drove to 0.
    double share = LEAST_FRESH * Math.pow(MOST_FRESH / LEAST_FRESH, random.nextDouble());
    for (int slot = 0; slot < child.length; slot++) {
      child[slot] += share * (fresh[slot] - child[slot]);
    }
    return child;
  }
}
