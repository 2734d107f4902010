package mom.encoding;

import java.io.Serializable;
import mom.internal.math.Ascending;

/**
 * A distribution that is given by some of its quantiles. Between two of them the quantile function
 * is a straight line, and beyond the first and the last it is constant. Immutable.
 */
public final class Quantiles implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] levels;
  private final double[] values;

  /**
   * Takes a copy of the quantiles at some levels.
   *
   * @throws IllegalArgumentException unless the levels rise within 0 to 1, and each has a finite
   *     value that is not below the one before
   */
  public Quantiles(double[] levels, double[] values) {
    boolean valid = levels.length > 0 && levels.length == values.length;
    for (int i = 0; valid && i < levels.length; i++) {
      valid =
          levels[i] >= 0
              && levels[i] <= 1
              && Double.isFinite(values[i])
              && (i == 0 || (levels[i] > levels[i - 1] && values[i] >= values[i - 1]));
    }
    if (!valid) {
      throw new IllegalArgumentException(
          "quantiles need rising levels from 0 to 1, and an ascending finite value for each");
    }
    this.levels = levels.clone();
    this.values = values.clone();
  }

  /** Returns a copy of the levels. */
  public double[] levels() {
    return levels.clone();
  }

  /** Returns a copy of the quantile at each level. */
  public double[] values() {
    return values.clone();
  }

  /** Returns the quantile at any level from 0 to 1. */
  public double at(double level) {
    int next = Ascending.countUpTo(levels, level);
    if (next == 0 || next == levels.length) {
      return values[Math.min(next, values.length - 1)];
    }
    double share = (level - levels[next - 1]) / (levels[next] - levels[next - 1]);
    return values[next - 1] + share * values[next] - share * values[next - 1];
  }

  /** Returns the integral of the quantile function from 0 to a level. At 1 it is the mean. */
  public double integral(double level) {
    double sum = Math.min(level, levels[0]) * values[0];
    for (int i = 0; i < levels.length && levels[i] < level; i++) {
      boolean whole = i + 1 < levels.length && levels[i + 1] <= level;
      sum +=
          ((whole ? levels[i + 1] : level) - levels[i])
              * (values[i] / 2
                  + (whole ? values[i + 1] : i + 1 < levels.length ? at(level) : values[i]) / 2);
    }
    return sum;
  }

  /** Returns the mean of the squared distance from a number. */
  public double meanSquareAbout(double centre) {
    double sum = 0;
    for (int i = 0; i <= levels.length; i++) {
      double low = values[Math.max(0, i - 1)] - centre;
      double high = values[Math.min(i, values.length - 1)] - centre;
      double width = (i < levels.length ? levels[i] : 1) - (i > 0 ? levels[i - 1] : 0);
      sum += width * (low * low + low * high + high * high) / 3;
    }
    return sum;
  }
}
