package mom.internal.discrete.training;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import mom.internal.discrete.inference.HistoryCodes;
import mom.internal.discrete.pairs.PairCounts;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.model.Sequence;

/** The paper's counting of symbol transitions under labelled states. Mergeable in any order. */
final class LabelCounts implements Serializable {
  private static final long serialVersionUID = 1;

  private final int states;
  private final Map<Long, long[]> byWindow = new HashMap<>();
  private final long[] transitions;

  LabelCounts(int states) {
    this.states = states;
    this.transitions = new long[states * states];
  }

  /** Counts a sequence. The transition out of a position counts under that position's label. */
  void add(HistoryCodes codes, int conditionOn, Sequence sequence, int[] labels) {
    if (labels.length != sequence.length()
        || Arrays.stream(labels).anyMatch(x -> x < 0 || x >= states)) {
      throw new IllegalArgumentException("each symbol needs a label from 0 to " + (states - 1));
    }
    PairCounts.forEachWindow(
        codes,
        conditionOn,
        sequence,
        (t, window) ->
            byWindow
                .computeIfAbsent(window, unused -> new long[states])[labels[Math.max(0, t - 1)]]++);
    for (int t = 1; t < labels.length; t++) {
      transitions[labels[t - 1] * states + labels[t]]++;
    }
  }

  void merge(LabelCounts other) {
    other.byWindow.forEach(
        (window, counts) ->
            addTo(byWindow.computeIfAbsent(window, unused -> new long[states]), counts));
    addTo(transitions, other.transitions);
  }

  private static void addTo(long[] sums, long[] counts) {
    Arrays.setAll(sums, i -> sums[i] + counts[i]);
  }

  /** Returns unnormalised weights for p and q. */
  double[] weights(PairTable table, ParameterLayout layout) {
    double[] weights = new double[layout.size()];
    for (int slot = 0; slot < transitions.length; slot++) {
      weights[slot] = transitions[slot] + 1.0 / states;
    }
    boolean[] labelled = new boolean[states];
    byWindow.forEach(
        (window, counts) -> {
          int pair = table.pairOf(window);
          for (int x = 0; pair >= 0 && x < states; x++) {
            weights[layout.q(pair, x)] = (double) counts[x];
            labelled[x] |= counts[x] > 0;
          }
        });
    for (int pair = 0; pair < table.pairs(); pair++) {
      for (int x = 0; x < states; x++) {
        if (table.isNeeded(pair) && table.seen(pair) == 0) {
          // Only a gap or the first symbol uses this pair, so the labels give no count for it.
          weights[layout.q(pair, x)] = 0.1 / table.symbols();
        } else if (!labelled[x]) {
          weights[layout.q(pair, x)] = (double) table.seen(pair);
        }
      }
    }
    return weights;
  }
}
