package mom.studies;

import java.util.SplittableRandom;
import mom.testing.Sample;

/** Simulated daily returns in which one day says nothing of the next, but for its regime. */
final class Regimes {
  static final int DAYS = 2500;

  private Regimes() {}

  /** The volatility is 1% for 50 days on average, and then {@code high} for 20. */
  static Sample sample(long seed, double high, int split) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] closes = new double[DAYS + 1];
    closes[0] = 100;
    boolean calm = true;
    for (int t = 1; t <= DAYS; t++) {
      calm ^= random.nextInt(calm ? 50 : 20) == 0;
      closes[t] = closes[t - 1] * Math.exp((calm ? 0.01 : high) * random.nextGaussian());
    }
    return Sample.returns("s" + seed, closes, 5, split);
  }
}
