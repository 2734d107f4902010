package mom.internal.density.training;

import java.util.Arrays;
import mom.internal.density.kernel.RegressionLayout;
import org.jspecify.annotations.Nullable;

/**
 * The fixed part of the volatility model: a discretised autoregression of log volatility. The chain
 * is Ehrenfest's, so its stationary distribution is binomial.
 *
 * <p>Fitting the spacing and the rate to each series predicts worse than fixing them.
 */
final class VolatilityLadder {
  /** The stationary standard deviation of the logarithm of the scale. */
  private static final double SPREAD = 0.5;

  /** The probability of a step up for each level above, and of a step down for each below. */
  private static final double RATE = 0.005;

  private VolatilityLadder() {}

  /** Returns a level's scale as a multiple of the central one. */
  static double multiplier(int level, int levels) {
    return levels == 1 ? 1 : Math.exp(SPREAD * (2 * level - (levels - 1)) / Math.sqrt(levels - 1));
  }

  /** Fills in p and mu. A duration, if there is one, is the expected stay on a level. */
  static void fillChain(RegressionLayout layout, double[] theta, @Nullable Double duration) {
    int top = layout.states() - 1;
    double rate = duration == null || top == 0 ? RATE : 1 / (duration * top);
    Arrays.fill(theta, 0, layout.mu(0), 0);
    double stationary = Math.scalb(1.0, -top);
    for (int level = 0; level <= top; level++) {
      theta[layout.p(level, level)] = 1 - rate * top;
      if (level < top) {
        theta[layout.p(level, level + 1)] = rate * (top - level);
        theta[layout.p(level + 1, level)] = rate * (level + 1);
      }
      theta[layout.mu(level)] = stationary;
      stationary *= (top - level) / (level + 1.0);
    }
  }
}
