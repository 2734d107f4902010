package mom.internal.density.kernel;

/**
 * Loops over whole arrays. Each is a method of its own with one index, which is the form that the
 * JIT vectorises.
 */
final class Loops {
  private Loops() {}

  /** Returns arrays for so many states that are long enough: the same ones, if they are. */
  static double[][] atLeast(double[][] arrays, int count, int length) {
    if (arrays.length >= count && arrays[0].length >= length) {
      return arrays;
    }
    return new double[count][length];
  }

  static void addMultiple(double[] sums, double factor, double[] values, int length) {
    for (int t = 0; t < length; t++) {
      sums[t] += factor * values[t];
    }
  }

  static void combine(double[] sums, double x, double[] a, double y, double[] b, int length) {
    for (int t = 0; t < length; t++) {
      sums[t] = x * a[t] + y * b[t];
    }
  }

  static void minusDistance(double[] results, double[] a, double[] b, int length) {
    for (int t = 0; t < length; t++) {
      results[t] = -Math.abs(a[t] - b[t]);
    }
  }

  /** Takes 1 where a logarithm is the maximum, and elsewhere {@code lesser}, since e^x >= 1 + x. */
  static void oneOrLesser(
      double[] results, double[] logs, double[] maxima, double[] lesser, int length) {
    for (int t = 0; t < length; t++) {
      results[t] = Math.max(lesser[t], logs[t] - maxima[t] + 1);
    }
  }

  static void addProduct(double[] sums, double[] a, double[] b, int length) {
    for (int t = 0; t < length; t++) {
      sums[t] += a[t] * b[t];
    }
  }

  static void multiply(double[] products, double[] a, double[] b, int length) {
    for (int t = 0; t < length; t++) {
      products[t] = a[t] * b[t];
    }
  }

  static void affine(
      double[] results, double constant, double factor, double[] values, int length) {
    for (int t = 0; t < length; t++) {
      results[t] = constant + factor * values[t];
    }
  }

  static void divide(double[] quotients, double numerator, double[] denominators, int length) {
    for (int t = 0; t < length; t++) {
      quotients[t] = numerator / denominators[t];
    }
  }

  static void max(double[] maxima, double[] a, double[] b, int length) {
    for (int t = 0; t < length; t++) {
      maxima[t] = Math.max(a[t], b[t]);
    }
  }
}
