package mom.job.internal.pipeline.states;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Finds states that tell the user nothing. */
final class StateWarnings {
  private static final double LEAST_SHARE = 1e-3;
  private static final double LEAST_VISITS = 2;

  private StateWarnings() {}

  /**
   * Returns the warnings about a model.
   *
   * @param order the findings' number for each of the model's states
   */
  static List<String> of(Usage usage, Contrast contrast, int[] order) {
    // What BIC charges for two parameters, which is the least that a further state adds to p.
    double leastGain = Math.log(usage.rows());
    List<Integer> used = new ArrayList<>();
    List<Integer> unused = new ArrayList<>();
    List<String> alike = new ArrayList<>();
    for (int x = 0; x < order.length; x++) {
      int state = order[x];
      if (usage.share(state) < LEAST_SHARE && usage.visits(state) < LEAST_VISITS) {
        unused.add(x);
        continue;
      }
      int number = x;
      used.stream()
          .filter(other -> contrast.between(order[other], state) < leastGain)
          .findFirst()
          .ifPresent(other -> alike.add(other + " and " + number));
      used.add(x);
    }
    List<String> findings = new ArrayList<>();
    if (!unused.isEmpty()) {
      String numbers = unused.stream().map(String::valueOf).collect(Collectors.joining(", "));
      findings.add(
          unused.size() == 1
              ? "state " + numbers + " is unused"
              : "states " + numbers + " are unused");
    }
    if (!alike.isEmpty()) {
      findings.add("states " + String.join(", ", alike) + " are indistinguishable on this data");
    }
    return findings.stream().map(finding -> finding + " (fewer --states may do)").toList();
  }
}
