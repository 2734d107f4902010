package mom.internal.density.kernel;

/** The array operations in plain Java. */
public final class ScalarMath implements ArrayMath {
  @Override
  public GaussianKernel gaussianKernel() {
    return new ScalarGaussianKernel();
  }

  /** Splits off a power of two, and takes the Taylor series of what is left. */
  @Override
  public void exp(double[] values, int length) {
    for (int t = 0; t < length; t++) {
      double x = Math.max(values[t], LEAST_EXPONENT);
      double rounded = x * LOG2_E + ROUNDER;
      double power = rounded - ROUNDER;
      double r = x - power * LN2_HIGH - power * LN2_LOW;
      double series = 1.0 / 479001600;
      series = series * r + 1.0 / 39916800;
      series = series * r + 1.0 / 3628800;
      series = series * r + 1.0 / 362880;
      series = series * r + 1.0 / 40320;
      series = series * r + 1.0 / 5040;
      series = series * r + 1.0 / 720;
      series = series * r + 1.0 / 120;
      series = series * r + 1.0 / 24;
      series = series * r + 1.0 / 6;
      series = series * r + 1.0 / 2;
      series = series * r + 1.0;
      series = series * r + 1.0;

      values[t] =
          Double.longBitsToDouble(
              Double.doubleToRawLongBits(series) + (Double.doubleToRawLongBits(rounded) << 52));
    }
  }

  /** Splits off a power of two, and takes the series of twice the inverse hyperbolic tangent. */
  @Override
  public void log(double[] values, double[] logs, int length) {
    for (int t = 0; t < length; t++) {
      long bits = Double.doubleToRawLongBits(values[t]);
      long power = (bits - SQRT_HALF_BITS) >>> 52;
      double mantissa = Double.longBitsToDouble(bits - (power << 52));
      double s = (mantissa - 1) / (mantissa + 1);
      double square = s * s;
      double series = 2.0 / 19;
      series = series * square + 2.0 / 17;
      series = series * square + 2.0 / 15;
      series = series * square + 2.0 / 13;
      series = series * square + 2.0 / 11;
      series = series * square + 2.0 / 9;
      series = series * square + 2.0 / 7;
      series = series * square + 2.0 / 5;
      series = series * square + 2.0 / 3;
      series = series * square + 2.0;

      logs[t] = series * s + (double) power * (LN2_HIGH + LN2_LOW);
    }
  }

  @Override
  public double dot(double[] a, double[] b, int length) {
    double sum = 0;
    for (int place = 0; place < BLOCK / 4; place++) {
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      for (int t = place; t < length; t += BLOCK) {
        first += a[t] * b[t];
        second += a[t + 8] * b[t + 8];
        third += a[t + 16] * b[t + 16];
        fourth += a[t + 24] * b[t + 24];
      }
      sum += (first + second) + (third + fourth);
    }
    return sum;
  }
}
