package mom.inference;

import java.util.Arrays;
import java.util.List;
import mom.internal.density.inference.Chain;
import mom.internal.density.part.Emissions;
import mom.internal.density.transitions.HiddenChain;
import mom.internal.math.Likeliest;
import mom.internal.math.LogMatrix;
import mom.internal.math.Logs;
import mom.model.Measurements;

/**
 * The most likely path under a continuous model. There is no unseen Y0, so the variants differ only
 * in whether X0 is summed out.
 */
final class ContinuousViterbi {
  private ContinuousViterbi() {}

  static Viterbi decode(Chain chain, Measurements data, Viterbi.Variant variant) {
    int first = chain.model().conditionOn();
    if (first >= data.length()) {
      throw new IllegalArgumentException("the series has no scored value to decode");
    }
    int states = chain.model().states();
    boolean sumsX0 = variant == Viterbi.Variant.PATH;
    byte[] cameFrom = new byte[Math.multiplyExact(data.length(), states)];
    double[] memory = chain.firstMemory();
    double[] best = Arrays.stream(chain.mu()).map(Math::log).toArray();
    double total = 0;
    for (int t = 0; t < data.length(); t++) {
      Chain.Step step = chain.observe(memory, data, t);
      Emissions.Densities densities = step.densities();
      if (t >= first) {
        best =
            t == first && sumsX0
                ? step.transitions().logP().timesEach(best)
                : advance(step.transitions(), best, cameFrom, t * states);
        double[] emitted = best.clone();
        for (int x = 0; densities != null && x < states; x++) {
          emitted[x] += densities.all()[x];
        }
        double max = Logs.max(emitted, 0, states);
        total += max;
        // As in the filter, an impossible value says nothing of the state.
        for (int x = 0; max != Logs.ZERO && x < states; x++) {
          best[x] = emitted[x] - max;
        }
      }
    }
    byte[] path = new byte[data.length()];
    int state = Likeliest.of(best);
    for (int t = data.length() - 1; t >= first; t--) {
      path[t] = (byte) state;
      state = cameFrom[t * states + state];
    }
    Arrays.fill(path, 0, first, path[first]);
    return new Viterbi(path, total, sumsX0 ? -1 : state, null, List.of());
  }

  private static double[] advance(HiddenChain chain, double[] best, byte[] cameFrom, int at) {
    LogMatrix p = chain.logP();
    double[] next = Logs.zeros(best.length);
    for (int from = 0; from < best.length; from++) {
      for (int to = chain.firstTarget(from); to < chain.endOfTargets(from); to++) {
        if (best[from] + p.log(from, to) > next[to]) {
          next[to] = best[from] + p.log(from, to);
          cameFrom[at + to] = (byte) from;
        }
      }
    }
    return next;
  }
}
