package mom.internal.density.training;

import java.io.Serializable;
import java.util.Arrays;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.em.EmSettings;

/**
 * A light conjugate prior, as pseudo-observations in the layout of the sufficient statistics.
 *
 * <p>Each state gets some weight of uncorrelated errors of the typical size, and a hundredth as
 * much of rows that follow the pooled regression. That keeps a state with few rows well defined,
 * and moves a state with many rows very little.
 */
record RegressionPrior(double weight, double[] pseudo) implements Serializable {
  /** The pseudo-observations in each row of p. */
  private static final double STAYING = 4;

  private static final double LEAVING = 0.5;

  /** Under a given duration, the prior weighs as much as this many regimes. */
  private static final double REGIMES_UNDER_DURATION = 10;

  /** A whole error of the typical size would inflate the scale of a far calmer regime. */
  private static final double WEIGHT_PER_COLUMN = 0.05;

  private static final double ROWS_PER_ERROR = 1e-2;

  static RegressionPrior of(
      RegressionLayout layout, PooledRegression pooled, EmSettings settings, double[] multipliers) {
    Double given = settings.prior();
    Double duration = settings.duration();
    double weight = given == null ? WEIGHT_PER_COLUMN * layout.columns() : given;
    double light = given == null ? 1 : Math.min(1, given);
    double leaving = duration == null ? light * LEAVING : REGIMES_UNDER_DURATION;
    double staying = duration == null ? light * STAYING : leaving * (duration - 1);
    int states = layout.states();
    double[][] products = products(layout, pooled);
    double[] pseudo = new double[layout.statistics()];
    for (int x = 0; x < states; x++) {
      for (int to = 0; to < states; to++) {
        pseudo[layout.p(x, to)] = x == to ? staying : leaving / (states - 1);
      }
      pseudo[layout.mu(x)] = light / states;
      // The levels of the ladder have one regression between them, and so one prior.
      double share = multipliers[0] == 1 ? weight : weight / states;
      pseudo[layout.weight(x)] = share;
      for (int i = 0; i < layout.variables(); i++) {
        for (int j = 0; j <= i; j++) {
          pseudo[layout.product(x, i, j)] =
              share * multipliers[x] * multipliers[x] * products[i][j];
        }
      }
    }
    return new RegressionPrior(weight, pseudo);
  }

  private static double[][] products(RegressionLayout layout, PooledRegression pooled) {
    int regressors = layout.regressors();
    double[][] products = new double[layout.variables()][];
    for (int i = 0; i < products.length; i++) {
      products[i] =
          Arrays.stream(pooled.products()[i]).map(mean -> ROWS_PER_ERROR * mean).toArray();
      if (i >= regressors) {
        products[i][i] += Math.pow(pooled.typicalGivenEarlier(i - regressors), 2);
      }
    }
    return products;
  }
}
