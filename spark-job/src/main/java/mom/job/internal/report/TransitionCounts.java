package mom.job.internal.report;

import java.util.ArrayList;
import java.util.List;

/**
 * How often each category followed each other one in each state, along the most likely path. A
 * state is described from these counts, because a row of q may be one that the state never uses.
 */
final class TransitionCounts {
  private final int[][][] counts;
  private int previous = -1;

  TransitionCounts(int states, int categories) {
    counts = new int[states][categories][categories];
  }

  /** Adds a step, whose category is -1 if it is missing. */
  void add(int state, int category) {
    if (previous >= 0 && category >= 0) {
      counts[state][previous][category]++;
    }
    previous = category;
  }

  /** Lists the state, the two categories and the count of each transition that occurred. */
  List<List<Integer>> occurred() {
    List<List<Integer>> all = new ArrayList<>();
    for (int state = 0; state < counts.length; state++) {
      for (int from = 0; from < counts[state].length; from++) {
        for (int to = 0; to < counts[state].length; to++) {
          if (counts[state][from][to] > 0) {
            all.add(List.of(state, from, to, counts[state][from][to]));
          }
        }
      }
    }
    return all;
  }
}
