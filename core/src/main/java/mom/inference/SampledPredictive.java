package mom.inference;

import java.util.Arrays;

/**
 * A predictive distribution that is known by simulated draws. Only their lower tail is ever sorted.
 */
final class SampledPredictive implements Predictive {
  private final double[] draws;
  private final double mean;
  private final double volatility;

  /** Takes the array over. */
  SampledPredictive(double[] draws) {
    this.draws = draws;
    double sum = 0;
    for (double draw : draws) {
      sum += draw;
    }
    mean = sum / draws.length;
    double squares = 0;
    for (double draw : draws) {
      squares += (draw - mean) * (draw - mean);
    }
    volatility = Math.sqrt(squares / draws.length);
  }

  /** As above, where the mean and the standard deviation are known exactly. */
  SampledPredictive(double[] draws, double mean, double volatility) {
    this.draws = draws;
    this.mean = mean;
    this.volatility = volatility;
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double volatility() {
    return volatility;
  }

  @Override
  public double quantile(double level) {
    double[] tail = lowest(level);
    return tail[tail.length - 1];
  }

  @Override
  public double shortfall(double level) {
    return Arrays.stream(lowest(level)).average().orElseThrow();
  }

  /** Returns that share of the draws, ascending. */
  private double[] lowest(double level) {
    if (!(level > 0 && level < 1)) {
      throw new IllegalArgumentException("the level must lie between 0 and 1, not " + level);
    }
    int count = (int) Math.ceil(level * draws.length);
    double[] tail = new double[draws.length];
    int found = 0;
    // The first bound holds enough draws at the usual levels, and the second holds them all.
    for (double bound : new double[] {mean - volatility, Double.POSITIVE_INFINITY}) {
      if (found < count) {
        found = 0;
        for (double draw : draws) {
          if (draw <= bound) {
            tail[found++] = draw;
          }
        }
      }
    }
    Arrays.sort(tail, 0, found);
    return Arrays.copyOf(tail, count);
  }
}
