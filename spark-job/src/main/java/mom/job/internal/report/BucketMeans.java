package mom.job.internal.report;

import java.util.ArrayList;
import java.util.List;

/** Per bucket, the mean probability or the share of steps of each of some outcomes. */
final class BucketMeans {
  private final Buckets buckets;
  private final double[][] sums;

  BucketMeans(Buckets buckets, int outcomes) {
    this.buckets = buckets;
    sums = new double[outcomes][buckets.count()];
  }

  void add(int bucket, double[] probabilities) {
    for (int outcome = 0; outcome < probabilities.length; outcome++) {
      sums[outcome][bucket] += probabilities[outcome];
    }
  }

  void count(int bucket, int outcome) {
    sums[outcome][bucket]++;
  }

  /**
   * A column of whole percents per outcome. An outcome that occurred at all gets at least 1%, so
   * that it is drawn.
   */
  List<String> packed() {
    List<String> columns = new ArrayList<>();
    for (double[] outcome : sums) {
      byte[] percents = new byte[outcome.length];
      for (int bucket = 0; bucket < percents.length; bucket++) {
        long percent = Math.round(100 * outcome[bucket] / buckets.size(bucket));
        percents[bucket] = (byte) Math.max(percent, outcome[bucket] >= 1 ? 1 : 0);
      }
      columns.add(Base64Columns.bytes(percents));
    }
    return columns;
  }
}
