package mom.internal.math;

import java.util.PriorityQueue;

/**
 * The range of some numbers without the most extreme: one in 200 at each end, and at least two once
 * there are 20. Both bounds are NaN if there is no number.
 */
public record TrimmedRange(double low, double high) {
  /** Finds the range in one pass for each end. NaN is left out. */
  public static TrimmedRange of(double[] numbers) {
    int count = 0;
    for (double number : numbers) {
      count += Double.isNaN(number) ? 0 : 1;
    }
    int trimmed = Math.min(count / 10, Math.max(2, count / 200));
    return new TrimmedRange(
        -greatestAfter(trimmed, numbers, -1), greatestAfter(trimmed, numbers, 1));
  }

  private static double greatestAfter(int skipped, double[] numbers, int sign) {
    PriorityQueue<Double> greatest = new PriorityQueue<>();
    double least = Double.NEGATIVE_INFINITY;
    for (double number : numbers) {
      if (sign * number > least) {
        greatest.add(sign * number);
        if (greatest.size() > skipped + 1) {
          greatest.remove();
          least = greatest.element();
        }
      }
    }
    return greatest.isEmpty() ? Double.NaN : greatest.element();
  }

  /** Returns the nearest number within the range. */
  public double clamp(double number) {
    return Math.max(low, Math.min(high, number));
  }
}
