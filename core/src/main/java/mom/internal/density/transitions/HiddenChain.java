package mom.internal.density.transitions;

import java.util.Arrays;
import mom.internal.math.LogMatrix;
import mom.internal.math.Logs;
import org.jspecify.annotations.Nullable;

/**
 * The filter's and the smoother's steps on the hidden state. Immutable.
 *
 * <p>A state's <em>weight</em> is its probability, or, if that is too small for a double, its
 * logarithm, which is negative. So the usual step is plain arithmetic, and yet no state is lost to
 * underflow.
 */
public final class HiddenChain {
  /** Below this a weight is a logarithm. */
  private static final double LEAST_PLAIN = 1e-200;

  /**
   * While every state is predicted with more than this, the weights that are logarithms add
   * nothing.
   */
  private static final double LEAST_PREDICTED = 1e-100;

  private final double[][] p;

  /** Made when it is first needed. A race would only make it twice. */
  private @Nullable LogMatrix logP;

  /** The furthest that a transition goes, which is 1 on a ladder of volatilities. */
  private final int reach;

  public HiddenChain(double[][] p) {
    this.p = p;
    int furthest = 0;
    for (int from = 0; from < p.length; from++) {
      for (int to = 0; to < p.length; to++) {
        furthest = p[from][to] > 0 ? Math.max(furthest, Math.abs(to - from)) : furthest;
      }
    }
    reach = furthest;
  }

  /** No transition leads to a lower state than this. */
  public int firstTarget(int from) {
    return Math.max(0, from - reach);
  }

  public int endOfTargets(int from) {
    return Math.min(p.length, from + reach + 1);
  }

  public double[] row(int from) {
    return p[from];
  }

  public LogMatrix logP() {
    LogMatrix logs = logP;
    if (logs == null) {
      logs = new LogMatrix(p.length, Arrays.stream(p).flatMapToDouble(Arrays::stream).toArray());
      logP = logs;
    }
    return logs;
  }

  public static double[] probabilities(double[] weights) {
    double[] probabilities = new double[weights.length];
    for (int x = 0; x < weights.length; x++) {
      probabilities[x] = weights[x] < 0 ? Math.exp(weights[x]) : Math.min(1, weights[x]);
    }
    return probabilities;
  }

  private static double[] logs(double[] weights) {
    return Arrays.stream(weights).map(weight -> weight < 0 ? weight : Math.log(weight)).toArray();
  }

  /**
   * Returns the probabilities one step later, but for the share of the weights that are logarithms.
   */
  public double[] predict(double[] weights) {
    double[] predicted = new double[weights.length];
    for (int from = 0; from < weights.length; from++) {
      double weight = Math.max(0, weights[from]);
      double[] row = p[from];
      for (int to = firstTarget(from); to < endOfTargets(from); to++) {
        predicted[to] += weight * row[to];
      }
    }
    return predicted;
  }

  private static boolean isSafe(double[] predicted) {
    for (double probability : predicted) {
      if (probability < LEAST_PREDICTED) {
        return false;
      }
    }
    return true;
  }

  /**
   * Takes the weights past one observation, in place, and returns its log score. If that is minus
   * infinity, they are left as they were.
   */
  public double update(double[] weights, double[] logDensities) {
    double max = Logs.max(logDensities, 0, weights.length);
    double[] predicted = predict(weights);
    if (max == Logs.ZERO || !isSafe(predicted)) {
      return updateInLogs(weights, logDensities);
    }
    double sum = 0;
    for (int x = 0; x < weights.length; x++) {
      weights[x] = predicted[x] * Logs.expOfDifference(logDensities[x], max);
      sum += weights[x];
    }
    double score = max + Math.log(sum);
    for (int x = 0; x < weights.length; x++) {
      weights[x] =
          weights[x] / sum > LEAST_PLAIN
              ? weights[x] / sum
              : Math.log(predicted[x]) + logDensities[x] - score;
    }
    return score;
  }

  private double updateInLogs(double[] weights, double[] logDensities) {
    double[] joint = logP().timesEach(logs(weights));
    Arrays.setAll(joint, x -> joint[x] + logDensities[x]);
    double score = Logs.normalize(joint, 0, joint.length);
    if (score != Logs.ZERO) {
      Arrays.setAll(weights, x -> Math.exp(joint[x]) > LEAST_PLAIN ? Math.exp(joint[x]) : joint[x]);
    }
    return score;
  }

  /**
   * Returns the smoothed probabilities at a position, from the filter's weights there and the
   * smoothed probabilities at the next.
   */
  public double[] smooth(double[] weights, double[] smoothedNext) {
    double[] ratios = predict(weights);
    double[] smoothed = new double[weights.length];
    if (isSafe(ratios)) {
      for (int to = 0; to < ratios.length; to++) {
        ratios[to] = smoothedNext[to] / ratios[to];
      }
      for (int from = 0; from < smoothed.length; from++) {
        double later = 0;
        for (int to = firstTarget(from); to < endOfTargets(from); to++) {
          later += p[from][to] * ratios[to];
        }
        smoothed[from] = Math.max(0, weights[from]) * later;
      }
    } else {
      double[] logs = logs(weights);
      double[] predicted = logP().timesEach(logs);
      for (int from = 0; from < smoothed.length; from++) {
        for (int to = 0; to < smoothed.length; to++) {
          smoothed[from] +=
              smoothedNext[to] == 0 || predicted[to] == Logs.ZERO
                  ? 0
                  : smoothedNext[to] * Math.exp(logs[from] + logP().log(from, to) - predicted[to]);
        }
      }
    }
    return normalized(smoothed);
  }

  /** Scales probabilities to sum to 1, in place, so that rounding does not build up. */
  public static double[] normalized(double[] probabilities) {
    double sum = 0;
    for (double probability : probabilities) {
      sum += probability;
    }
    for (int x = 0; x < probabilities.length; x++) {
      probabilities[x] /= sum;
    }
    return probabilities;
  }
}
