package mom.internal.density.kernel;

/**
 * Loops over whole arrays. Each is a method of its own with one index, which is the form that the
 * JIT vectorises.
 */
public final class Loops {
  private Loops() {}

  public static void addMultiple(double[] sums, double factor, double[] values, int length) {
    for (int t = 0; t < length; t++) {
      sums[t] += factor * values[t];
    }
  }

  public static void combine(
      double[] sums, double x, double[] a, double y, double[] b, int length) {
    for (int t = 0; t < length; t++) {
      sums[t] = x * a[t] + y * b[t];
    }
  }

  public static void minusDistance(double[] results, double[] a, double[] b, int length) {
    for (int t = 0; t < length; t++) {
      results[t] = -Math.abs(a[t] - b[t]);
    }
  }

  /** Takes 1 where a logarithm is the maximum, and elsewhere {@code lesser}, since e^x >= 1 + x. */
  public static void oneOrLesser(
      double[] results, double[] logs, double[] maxima, double[] lesser, int length) {
    for (int t = 0; t < length; t++) {
      results[t] = Math.max(lesser[t], logs[t] - maxima[t] + 1);
    }
  }

  public static void addProduct(double[] sums, double[] a, double[] b, int length) {
    for (int t = 0; t < length; t++) {
      sums[t] += a[t] * b[t];
    }
  }

  public static void multiply(double[] products, double[] a, double[] b, int length) {
    for (int t = 0; t < length; t++) {
      products[t] = a[t] * b[t];
    }
  }

  public static void affine(
      double[] results, double constant, double factor, double[] values, int length) {
    for (int t = 0; t < length; t++) {
      results[t] = constant + factor * values[t];
    }
  }

  public static void divide(
      double[] quotients, double numerator, double[] denominators, int length) {
    for (int t = 0; t < length; t++) {
      quotients[t] = numerator / denominators[t];
    }
  }

  public static void divide(
      double[] quotients, double[] numerators, double[] denominators, int length) {
    for (int t = 0; t < length; t++) {
      quotients[t] = numerators[t] / denominators[t];
    }
  }

  public static void affineSquare(
      double[] results, double constant, double factor, double[] values, int length) {
    for (int t = 0; t < length; t++) {
      results[t] = constant + factor * (values[t] * values[t]);
    }
  }

  /** Takes x times each value plus y times its absolute value. */
  public static void combineWithSize(
      double[] results, double x, double[] values, double y, int length) {
    for (int t = 0; t < length; t++) {
      results[t] = x * values[t] + y * Math.abs(values[t]);
    }
  }

  public static void max(double[] maxima, double[] a, double[] b, int length) {
    for (int t = 0; t < length; t++) {
      maxima[t] = Math.max(a[t], b[t]);
    }
  }

  /** Raises e to each exponent in place, as far as a double can hold the result. */
  public static void exp(double[] exponents, int length, ArrayMath math) {
    for (int t = 0; t < length; t++) {
      exponents[t] = Math.min(exponents[t], -ArrayMath.LEAST_EXPONENT);
    }
    math.exp(exponents, length);
  }
}
