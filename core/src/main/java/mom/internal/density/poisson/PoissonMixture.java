package mom.internal.density.poisson;

import java.util.function.DoubleUnaryOperator;
import mom.internal.math.Distribution;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** A mixture of Poisson distributions. */
record PoissonMixture(double[] weights, double[] means) implements Distribution {
  private double average(DoubleUnaryOperator ofMean) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] > 0 ? weights[i] * ofMean.applyAsDouble(means[i]) : 0;
    }
    return sum;
  }

  private static double upTo(double count, double mean) {
    return count < 0 ? 0 : RegularizedGamma.Q.value(count + 1, mean);
  }

  @Override
  public double mean() {
    return average(mean -> mean);
  }

  @Override
  public double volatility() {
    double overall = mean();
    return Math.sqrt(overall + average(mean -> (mean - overall) * (mean - overall)));
  }

  /** Bisects for the least count that reaches the level, within Cantelli's bounds. */
  @Override
  public double quantile(double level) {
    double low = Math.max(-1, Math.floor(mean() - volatility() / Math.sqrt(level)) - 1);
    double high = Math.ceil(mean() + volatility() / Math.sqrt(1 - level));
    for (double middle = Math.floor((low + high) / 2);
        middle > low && middle < high;
        middle = Math.floor((low + high) / 2)) {
      double count = middle;
      if (average(mean -> upTo(count, mean)) >= level) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** The quantile itself fills up what the counts below it leave of the level. */
  @Override
  public double shortfall(double level) {
    double quantile = quantile(level);
    return quantile
        + average(mean -> mean * upTo(quantile - 2, mean) - quantile * upTo(quantile - 1, mean))
            / level;
  }
}
