package mom.job.internal.report;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import mom.job.internal.EnumNames;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * The states among which a move is no change of regime: the calm, the moderate or the volatile
 * third of a model's ordered levels. Any other state is a band by itself.
 *
 * @param name null unless the model has ordered states
 */
public record Band(int first, int last, @Nullable String name) implements Serializable {
  /** Returns the band that holds a state. */
  public static Band of(RegimeModel model, int state) {
    if (!model.hasOrderedStates() || state >= model.states()) {
      return new Band(state, state, null);
    }
    Spread spread = Spread.ofLevel(state, model.states());
    int[] levels =
        IntStream.range(0, model.states())
            .filter(x -> Spread.ofLevel(x, model.states()) == spread)
            .toArray();
    return new Band(levels[0], levels[levels.length - 1], EnumNames.of(spread));
  }

  boolean contains(int state) {
    return first <= state && state <= last;
  }

  double probability(double[] byState) {
    return Math.min(1, Arrays.stream(byState, first, last + 1).sum());
  }

  /** Returns the mean number of steps from entering the band to leaving it, in the long run. */
  double duration(RegimeModel model) {
    double inside = 0;
    double leaving = 0;
    double share = 1;
    for (int x = first; x <= last; x++) {
      // Levels move only between neighbours, so in the long run as much flows up as down.
      share *= x == first ? 1 : model.p(x - 1, x) / model.p(x, x - 1);
      inside += share;
      for (int to = 0; to < model.states(); to++) {
        leaving += contains(to) ? 0 : share * model.p(x, to);
      }
    }
    return inside / leaving;
  }
}
