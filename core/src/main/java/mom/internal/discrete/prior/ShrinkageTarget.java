package mom.internal.discrete.prior;

import java.io.Serializable;

/** The simpler distribution, one for each state, that the rows of q are shrunk toward. */
public sealed interface ShrinkageTarget extends Serializable
    permits MarginalTarget, RandomWalkTarget {
  /** Returns the probability of a symbol after another; it is above 0. */
  double probability(int state, int previous, int symbol);

  /** Returns weights to which the distribution is proportional beyond its {@link #reach}. */
  double[] backoff(int state);

  /**
   * Returns how far from the previous symbol the distribution departs from the backoff; -1 for
   * nowhere.
   */
  int reach();

  /** Returns how many of its numbers were estimated from data, for each state. */
  int parameters();
}
