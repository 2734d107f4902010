package mom.internal.discrete.training;

import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.math.Assignment;

/** Pairs the states of two fits of the same data by their expected counts. */
final class StateMatching {
  private StateMatching() {}

  /**
   * Returns for each of the reference's states the other fit's state that is most like it: by the
   * Bhattacharyya overlap of their distributions of pairs, so that a state's size does not decide.
   */
  static int[] match(ParameterLayout layout, double[] referenceCounts, double[] otherCounts) {
    int states = layout.states();
    double[][] overlap = new double[states][states];
    for (int x = 0; x < states; x++) {
      for (int other = 0; other < states; other++) {
        double shared = 0;
        double own = 0;
        double others = 0;
        for (int pair = 0; pair < layout.pairs(); pair++) {
          shared +=
              Math.sqrt(referenceCounts[layout.q(pair, x)] * otherCounts[layout.q(pair, other)]);
          own += referenceCounts[layout.q(pair, x)];
          others += otherCounts[layout.q(pair, other)];
        }
        overlap[x][other] = shared == 0 ? 0 : shared / Math.sqrt(own * others);
      }
    }
    return Assignment.best(overlap);
  }

  /** Returns parameters or counts in which state {@code x} is the old {@code oldStates[x]}. */
  static double[] renumber(ParameterLayout layout, double[] values, int[] oldStates) {
    int states = layout.states();
    double[] renumbered = values.clone();
    for (int slot = 0; slot < layout.size(); slot++) {
      int block = slot / states;
      int oldBlock = block < states ? oldStates[block] : block;
      renumbered[slot] = values[oldBlock * states + oldStates[slot % states]];
    }
    return renumbered;
  }
}
