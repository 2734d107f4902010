package mom.internal.density.part;

import java.io.Serializable;
import java.util.Arrays;
import mom.internal.density.kernel.RegressionLayout;
import org.jspecify.annotations.Nullable;

/**
 * Evenly spaced levels of log volatility with fixed transitions: a discretised autoregression. The
 * chain is Ehrenfest's, so its stationary distribution is binomial.
 *
 * <p>Fitting the spacing and the rate to each series predicts worse than fixing them.
 *
 * @param spread the stationary standard deviation of the logarithm of the scale
 * @param rate the probability of a step up for each level above, and of a step down for each below
 */
public record Ladder(double spread, double rate) implements Serializable {
  /** Where the levels alone carry the volatility. */
  public static final Ladder PLAIN = new Ladder(0.5, 0.005);

  /** Returns a level's scale as a multiple of the central one. */
  public double multiplier(int level, int levels) {
    return levels == 1 ? 1 : Math.exp(spread * (2 * level - (levels - 1)) / Math.sqrt(levels - 1));
  }

  /** Fills in p and mu. A duration, if there is one, is the expected stay on a level. */
  public void fillChain(RegressionLayout layout, double[] theta, @Nullable Double duration) {
    int top = layout.states() - 1;
    double step = duration == null || top == 0 ? rate : 1 / (duration * top);
    Arrays.fill(theta, 0, layout.mu(0), 0);
    double stationary = Math.scalb(1.0, -top);
    for (int level = 0; level <= top; level++) {
      theta[layout.p(level, level)] = 1 - step * top;
      if (level < top) {
        theta[layout.p(level, level + 1)] = step * (top - level);
        theta[layout.p(level + 1, level)] = step * (level + 1);
      }
      theta[layout.mu(level)] = stationary;
      stationary *= (top - level) / (level + 1.0);
    }
  }
}
