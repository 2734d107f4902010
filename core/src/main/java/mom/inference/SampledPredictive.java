package mom.inference;

import java.util.Arrays;

/**
 * A predictive distribution that is known by simulated draws. They are only sorted into buckets,
 * and a quantile sorts the one bucket that it lies in.
 */
final class SampledPredictive implements Predictive {
  private static final int BUCKETS = 512;
  private static final double BUCKETS_PER_DEVIATION = 64;

  private final double mean;
  private final double volatility;

  /** The draws by ascending bucket, and where each bucket begins. */
  private final double[] draws;

  private final int[] starts = new int[BUCKETS + 1];

  SampledPredictive(double[] sample) {
    double sum = 0;
    for (double draw : sample) {
      sum += draw;
    }
    mean = sum / sample.length;
    double squares = 0;
    for (double draw : sample) {
      squares += (draw - mean) * (draw - mean);
    }
    volatility = Math.sqrt(squares / sample.length);
    double density = BUCKETS_PER_DEVIATION / volatility;
    for (double draw : sample) {
      starts[bucketOf(draw, density)]++;
    }
    for (int bucket = 1; bucket <= BUCKETS; bucket++) {
      starts[bucket] += starts[bucket - 1];
    }
    draws = new double[sample.length];
    for (double draw : sample) {
      draws[--starts[bucketOf(draw, density)]] = draw;
    }
  }

  private int bucketOf(double draw, double density) {
    return Math.max(0, Math.min(BUCKETS - 1, (int) ((draw - mean) * density + BUCKETS / 2.0)));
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
    int count = countUpTo(level);
    int bucket = bucketOfRank(count);
    return sorted(bucket)[count - 1 - starts[bucket]];
  }

  @Override
  public double shortfall(double level) {
    int count = countUpTo(level);
    int bucket = bucketOfRank(count);
    double[] last = sorted(bucket);
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += i < starts[bucket] ? draws[i] : last[i - starts[bucket]];
    }
    return sum / count;
  }

  private int countUpTo(double level) {
    Levels.check(level);
    return (int) Math.ceil(level * draws.length);
  }

  /** The least draw has the rank 1. */
  private int bucketOfRank(int rank) {
    int bucket = 0;
    while (starts[bucket + 1] < rank) {
      bucket++;
    }
    return bucket;
  }

  private double[] sorted(int bucket) {
    double[] sorted = Arrays.copyOfRange(draws, starts[bucket], starts[bucket + 1]);
    Arrays.sort(sorted);
    return sorted;
  }
}
