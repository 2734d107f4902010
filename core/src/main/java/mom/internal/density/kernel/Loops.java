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

  static void max(double[] maxima, double[] values, int length) {
    for (int t = 0; t < length; t++) {
      maxima[t] = Math.max(maxima[t], values[t]);
    }
  }
}
