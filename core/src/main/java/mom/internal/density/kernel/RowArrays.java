package mom.internal.density.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The arrays of one E-step, each with a number for every row. They are used again by the next. Not
 * thread-safe.
 */
public final class RowArrays {
  private final List<double[]> arrays = new ArrayList<>();
  private int taken;
  private int length;
  private ArrayMath math = new ScalarMath();

  /** Takes back all arrays, and returns this. */
  public RowArrays begin(DesignMatrix data, ArrayMath operations) {
    taken = 0;
    length = data.length();
    math = operations;
    return this;
  }

  public ArrayMath math() {
    return math;
  }

  /** Returns an array that holds any numbers, and may be longer than the rows. */
  public double[] one() {
    if (taken == arrays.size()) {
      arrays.add(new double[length]);
    } else if (arrays.get(taken).length < length) {
      arrays.set(taken, new double[length]);
    }
    return arrays.get(taken++);
  }

  public double[] zeros() {
    double[] zeros = one();
    Arrays.fill(zeros, 0, length, 0);
    return zeros;
  }

  public double[][] several(int count) {
    double[][] several = new double[count][];
    Arrays.setAll(several, unused -> one());
    return several;
  }

  /** Returns the sum of some arrays, each times its coefficient. */
  public double[] combination(double[][] terms, IntToDoubleFunction coefficient) {
    double[] sums = zeros();
    for (int i = 0; i < terms.length; i++) {
      Loops.addMultiple(sums, coefficient.applyAsDouble(i), terms[i], length);
    }
    return sums;
  }

  /**
   * Returns the exponentials of some arrays, each row's divided by its largest.
   *
   * @param maxima gets the logarithm of that largest one
   */
  public double[][] relativeToLargest(double[][] logs, double[] maxima) {
    double[][] shares = several(logs.length);
    Loops.max(maxima, logs[0], logs[logs.length - 1], length);
    for (int x = 1; x < logs.length - 1; x++) {
      Loops.max(maxima, maxima, logs[x], length);
    }
    if (logs.length == 2) {
      // One of the two is 1, which saves half the exponentials.
      Loops.minusDistance(shares[1], logs[0], logs[1], length);
      math.exp(shares[1], length);
      Loops.oneOrLesser(shares[0], logs[0], maxima, shares[1], length);
      Loops.oneOrLesser(shares[1], logs[1], maxima, shares[1], length);
    } else {
      for (int x = 0; x < logs.length; x++) {
        Loops.combine(shares[x], 1, logs[x], -1, maxima, length);
        math.exp(shares[x], length);
      }
    }
    return shares;
  }

  public double dot(double[] a, double[] b) {
    return math.dot(a, b, length);
  }

  /**
   * Adds the weighted cross products of some arrays to the statistics from a slot on, as a lower
   * triangle by rows.
   *
   * @param scratch is overwritten
   */
  public void addProducts(
      double[] weights, double[][] terms, double[] scratch, double[] statistics, int first) {
    for (int i = 0, slot = first; i < terms.length; i++) {
      Loops.multiply(scratch, weights, terms[i], length);
      for (int j = 0; j <= i; j++) {
        statistics[slot++] += dot(scratch, terms[j]);
      }
    }
  }
}
