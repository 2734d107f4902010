package mom.internal.density.training;

import java.io.Serializable;

/**
 * One column of one series, without its missing values.
 *
 * @param deviation the mean absolute deviation from the mean
 * @param step the mean absolute difference between neighbours
 * @param ties how many values equal the one before, or are a change of 0
 */
record ColumnMoments(
    int count, double mean, double deviation, double step, int ties, double least, double greatest)
    implements Serializable {
  static ColumnMoments of(double[] values, boolean areChanges) {
    int count = 0;
    double mean = 0;
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        // A running mean cannot overflow, and is exact for a constant column.
        mean += (value - mean) / ++count;
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
    }
    double deviation = 0;
    double step = 0;
    int ties = 0;
    double previous = Double.NaN;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        deviation += Math.abs(value - mean) / count;
        step += Double.isNaN(previous) ? 0 : Math.abs(value - previous) / count;
        ties += value == previous || (value == 0 && areChanges) ? 1 : 0;
        previous = value;
      }
    }
    return new ColumnMoments(count, mean, deviation, step, ties, least, greatest);
  }
}
