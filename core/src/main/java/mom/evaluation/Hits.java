package mom.evaluation;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.numbers.gamma.Erfc;

/**
 * How one method's quantiles of one level fared. Both tests are likelihood ratios with one degree
 * of freedom. Series that move together make a count vary more, so each ratio is divided by that
 * rise in variance. Not thread-safe.
 */
final class Hits implements Serializable {
  private static final long serialVersionUID = 1;

  private final double level;

  /** By group of times: the hits, and those that directly follow another. */
  private final int[] hits = new int[TimeGroups.COUNT];

  private final int[] repeats = new int[TimeGroups.COUNT];

  /** Counts pairs of successive rows, by {@code 2 * first + second}, where a hit is 1. */
  private final long[] pairs = new long[4];

  private double pinballLoss;

  /** 1 if the last row was a hit, 0 if it was not, and -1 before the first. */
  private int last = -1;

  Hits(double level) {
    this.level = level;
  }

  /** Adds a series' next row, given its value less its quantile. */
  void add(int group, double excess) {
    int hit = (level > 0.5 ? excess > 0 : excess < 0) ? 1 : 0;
    pinballLoss += (excess < 0 ? level - 1 : level) * excess;
    hits[group] += hit;
    if (last >= 0) {
      pairs[2 * last + hit]++;
      repeats[group] += last * hit;
    }
    last = hit;
  }

  /** Adds the rows of other series. */
  void add(Hits other) {
    pinballLoss += other.pinballLoss;
    Arrays.setAll(hits, i -> hits[i] + other.hits[i]);
    Arrays.setAll(repeats, i -> repeats[i] + other.repeats[i]);
    Arrays.setAll(pairs, i -> pairs[i] + other.pairs[i]);
  }

  double share(TimeGroups rows) {
    return share(hits, rows);
  }

  private static double share(int[] counts, TimeGroups rows) {
    return Arrays.stream(counts).asDoubleStream().sum() / (double) rows.rows();
  }

  double pinballLoss(TimeGroups rows) {
    return pinballLoss / (double) rows.rows();
  }

  double kupiec(TimeGroups rows) {
    double share = share(rows);
    double expected = Math.min(level, 1 - level);
    double ratio =
        (double) rows.rows() * (logRatio(share, expected) + logRatio(1 - share, 1 - expected));
    return pValue(ratio, hits, rows);
  }

  double christoffersen(TimeGroups rows) {
    double all = (double) Arrays.stream(pairs).sum();
    double ratio = 0;
    for (int first = 0; first < 2; first++) {
      for (int second = 0; second < 2; second++) {
        double expected =
            (pairs[2 * first] + pairs[2 * first + 1]) / all * (pairs[second] + pairs[2 + second]);
        ratio += logRatio((double) pairs[2 * first + second], expected);
      }
    }
    return pValue(ratio, repeats, rows);
  }

  /** One count's part of a log likelihood ratio. */
  private static double logRatio(double found, double expected) {
    return found == 0 ? 0 : found * Math.log(found / expected);
  }

  /** Twice the log likelihood ratio is chi-squared. */
  private static double pValue(double logRatio, int[] counts, TimeGroups rows) {
    double share = share(counts, rows);
    double independent = share * (1 - share) / (double) rows.rows();
    double inflation =
        independent == 0
            ? 1
            : rows.varianceOfMean(share, independent, group -> counts[group]) / independent;
    return Erfc.value(Math.sqrt(Math.max(0, logRatio) / inflation));
  }
}
