package mom.internal.math;

import java.util.Arrays;

/** Arithmetic on logarithms of non-negative numbers. Minus infinity stands for 0. */
public final class Logs {
  public static final double ZERO = Double.NEGATIVE_INFINITY;

  /** A sum of weights up to 1 that is above this has lost nothing that matters to underflow. */
  public static final double SAFE = 0x1p-900;

  private Logs() {}

  /** Returns ln(e^a + e^b). */
  public static double add(double a, double b) {
    double high = Math.max(a, b);
    double low = Math.min(a, b);
    return low == ZERO ? high : high + Math.log1p(Math.exp(low - high));
  }

  public static double max(double[] logs, int from, int count) {
    double max = ZERO;
    for (int i = from; i < from + count; i++) {
      max = logs[i] > max ? logs[i] : max;
    }
    return max;
  }

  /** Returns the logarithm of the sum of a range. */
  public static double sum(double[] logs, int from, int count) {
    double max = max(logs, from, count);
    if (max == ZERO) {
      return ZERO;
    }
    double sum = 0;
    for (int i = from; i < from + count; i++) {
      sum += expOfDifference(logs[i], max);
    }
    return max + Math.log(sum);
  }

  /** Returns e^(a - b). Equal arguments are common, and skip the exponential. */
  public static double expOfDifference(double a, double b) {
    return a == b ? 1 : Math.exp(a - b);
  }

  /** Scales a range to sum to 1, unless it sums to 0, and returns the logarithm of its old sum. */
  public static double normalize(double[] logs, int from, int count) {
    double sum = sum(logs, from, count);
    if (sum != ZERO) {
      for (int i = from; i < from + count; i++) {
        logs[i] -= sum;
      }
    }
    return sum;
  }

  public static double[] zeros(int count) {
    double[] logs = new double[count];
    Arrays.fill(logs, ZERO);
    return logs;
  }

  /** Returns ln Gamma(x) for x above 0, by Stirling's series; good to about 1e-11. */
  public static double gamma(double x) {
    double shifted = x;
    double product = 1;
    while (shifted < 8) {
      product *= shifted++;
    }
    double s = 1 / (shifted * shifted);
    double series = (1 / 12.0 - s * (1 / 360.0 - s * (1 / 1260.0 - s / 1680.0))) / shifted;
    return (shifted - 0.5) * Math.log(shifted)
        - shifted
        + 0.9189385332046728
        + series
        - (x < 8 ? Math.log(product) : 0);
  }
}
