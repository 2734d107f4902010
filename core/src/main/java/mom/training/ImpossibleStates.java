package mom.training;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import mom.inference.Inference;
import mom.inference.RegimeFilter;
import mom.model.Observations;
import mom.model.RegimeModel;

/** Finds where known states contradict a model. */
public final class ImpossibleStates {
  private ImpossibleStates() {}

  /**
   * Returns the first position whose {@linkplain Observations#knownState known state} a model rules
   * out, given the earlier ones.
   */
  public static OptionalInt first(RegimeModel model, Observations observations) {
    OptionalInt byTransitions = first(model, observations, false);
    // A density may underflow where it is not 0, so the filter is only asked second.
    return byTransitions.isPresent() ? byTransitions : first(model, observations, true);
  }

  private static OptionalInt first(
      RegimeModel model, Observations observations, boolean asksFilter) {
    RegimeFilter filter = Inference.of(model).filter();
    int[] possible = IntStream.range(0, model.states()).toArray();
    for (int t = 0; t < observations.length(); t++) {
      filter.update(observations, t);
      double[] probabilities = filter.probabilities();
      int known = observations.knownState(t);
      int[] before = possible;
      if (t >= model.conditionOn()) {
        possible =
            IntStream.range(0, model.states())
                .filter(x -> (known < 0 || x == known) && (!asksFilter || probabilities[x] > 0))
                .filter(x -> Arrays.stream(before).anyMatch(from -> model.p(from, x) > 0))
                .toArray();
      }
      if (possible.length == 0) {
        return OptionalInt.of(t);
      }
    }
    return OptionalInt.empty();
  }
}
