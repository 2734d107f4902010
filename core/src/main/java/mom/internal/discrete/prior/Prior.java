package mom.internal.discrete.prior;

import java.io.Serializable;
import java.util.Arrays;
import mom.internal.discrete.pairs.PairTable;
import mom.internal.discrete.pairs.ParameterLayout;
import org.jspecify.annotations.Nullable;

/**
 * Pseudo-observations that the M-step adds to the expected counts: Dirichlet priors whose modes are
 * the target for q, a {@link StickyPrior} for p, and even odds for mu.
 *
 * @param weight pseudo-observations in each row of q
 * @param pseudo in the {@link ParameterLayout} of the parameters
 * @param target null only for {@link #none}
 */
public record Prior(double weight, double[] pseudo, @Nullable ShrinkageTarget target)
    implements Serializable {
  /** Maximum likelihood. */
  public static Prior none(ParameterLayout layout) {
    return new Prior(0, new double[layout.size()], null);
  }

  /** A light prior on q that treats all states alike, and so serves before they mean anything. */
  public static Prior even(
      PairTable table, ParameterLayout layout, StickyPrior stickiness, @Nullable Double given) {
    ShrinkageTarget even = MarginalTarget.even(layout.states(), table.symbols());
    return of(table, layout, even, 1, stickiness, given);
  }

  /** A weight that the user has {@code given} also bounds that of p's rows and of mu. */
  static Prior of(
      PairTable table,
      ParameterLayout layout,
      ShrinkageTarget target,
      double weight,
      StickyPrior stickiness,
      @Nullable Double given) {
    int states = layout.states();
    double most = given == null ? Double.POSITIVE_INFINITY : given;
    double[] pseudo = symbolPart(table, layout, target, weight);
    for (int x = 0; x < states; x++) {
      for (int to = 0; to < states; to++) {
        pseudo[layout.p(x, to)] = stickiness.pseudo(x, to, states, most);
      }
    }
    Arrays.fill(
        pseudo, layout.mu(0, 0), layout.size(), Math.min(1, most) / (layout.starts() * states));
    return new Prior(weight, pseudo, target);
  }

  /** Returns the pseudo-observations of q alone. */
  static double[] symbolPart(
      PairTable table, ParameterLayout layout, ShrinkageTarget target, double weight) {
    double[] pseudo = new double[layout.size()];
    for (int x = 0; x < layout.states(); x++) {
      for (int context = 0; context < table.contexts(); context++) {
        double rest = 1;
        for (int pair = table.rowStart(context); pair < table.rowStart(context + 1); pair++) {
          double probability =
              target.probability(x, table.lastSymbol(context), table.symbolOf(pair));
          pseudo[layout.q(pair, x)] = weight * probability;
          rest -= probability;
        }
        boolean full = table.rowStart(context + 1) - table.rowStart(context) == table.symbols();
        pseudo[layout.rest(context, x)] = full ? 0 : weight * Math.max(rest, 1e-15);
      }
    }
    return pseudo;
  }
}
