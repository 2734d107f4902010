package mom.inference;

import java.util.Arrays;
import mom.internal.math.Distribution;

/**
 * A distribution that is known by simulated draws. They are only sorted into buckets, and a
 * quantile sorts the one bucket that it lies in.
 */
final class SampledDistribution implements Distribution {
  private static final int BUCKETS = 512;
  private static final double BUCKETS_PER_DEVIATION = 64;

  private final double mean;
  private final double volatility;

  /** The draws by ascending bucket, and where each bucket begins. */
  private final double[] draws;

  private final int[] starts = new int[BUCKETS + 1];

  /** Takes the moments from the draws. */
  static SampledDistribution of(double[] sample) {
    double mean = Arrays.stream(sample).average().orElseThrow();
    return new SampledDistribution(
        sample,
        mean,
        Math.sqrt(
            Arrays.stream(sample)
                .map(draw -> (draw - mean) * (draw - mean))
                .average()
                .orElseThrow()));
  }

  /** Takes moments that are known better than the draws tell. */
  SampledDistribution(double[] sample, double mean, double volatility) {
    this.mean = mean;
    this.volatility = volatility;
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

  @Override
  public double upperShortfall(double level) {
    int below = Math.min(countUpTo(level), draws.length - 1);
    return Math.max(
        quantile(level),
        (Arrays.stream(draws).sum() - below * shortfall((below - 0.5) / draws.length))
            / (draws.length - below));
  }

  private int countUpTo(double level) {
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
