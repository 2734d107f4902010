package mom.internal.discrete.training;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.em.EmSettings;
import mom.model.Parameter;

/** Counts the parameters that training could change: not zeros that stay, nor frozen groups. */
final class FreeParameters {
  private FreeParameters() {}

  static long count(
      PairTable table, ParameterLayout layout, EmSettings settings, RestartStarts starts) {
    double[] given = starts.given();
    long p = 0;
    long q = 0;
    BitSet mu = new BitSet();
    for (int x = 0; x < layout.states(); x++) {
      p +=
          Arrays.stream(given, layout.p(x, 0), layout.p(x + 1, 0))
                  .filter(value -> value > 0)
                  .count()
              - 1;
      for (int context = 0; context < table.contexts(); context++) {
        int seen = 0;
        for (int pair = table.rowStart(context); pair < table.rowStart(context + 1); pair++) {
          boolean staysZero = starts.keepsZeros() && given[layout.q(pair, x)] == 0;
          seen += table.seen(pair) > 0 && !staysZero ? 1 : 0;
        }
        q += Math.max(0, seen - 1);
      }
    }
    boolean startIsSeen = settings.conditionOn() >= settings.order();
    table.forEachOpening(
        (start, pair, sequences) -> {
          for (int x = 0; x < layout.states(); x++) {
            if (!(starts.keepsZeros() && given[layout.mu(start, x)] == 0)) {
              mu.set(layout.mu(startIsSeen ? 0 : start, x));
            }
          }
        });
    Set<Parameter> frozen = settings.frozen();
    return (frozen.contains(Parameter.P) ? 0 : p)
        + (frozen.contains(Parameter.Q) ? 0 : q)
        + (frozen.contains(Parameter.MU) ? 0 : Math.max(0, mu.cardinality() - 1));
  }
}
