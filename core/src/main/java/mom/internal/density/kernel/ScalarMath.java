package mom.internal.density.kernel;

/**
 * The array operations in plain Java. Series are summed by Estrin's scheme, whose products need not
 * wait for each other.
 */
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
      double r2 = r * r;
      double r4 = r2 * r2;
      double low = (r * (1.0 / 6) + 1.0 / 2) + (r * (1.0 / 120) + 1.0 / 24) * r2;
      double middle = (r * (1.0 / 5040) + 1.0 / 720) + (r * (1.0 / 362880) + 1.0 / 40320) * r2;
      double high = (r * (1.0 / 39916800) + 1.0 / 3628800) + r2 * (1.0 / 479001600);
      double series = ((high * r4 + middle) * r4 + low) * r2 + r + 1;
      values[t] =
          series
              * Double.longBitsToDouble(
                  (Double.doubleToRawLongBits(rounded) + Double.MAX_EXPONENT) << 52);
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
      double s2 = s * s;
      double s4 = s2 * s2;
      double s8 = s4 * s4;
      double low = (s2 * (2.0 / 3) + 2) + (s2 * (2.0 / 7) + 2.0 / 5) * s4;
      double middle = (s2 * (2.0 / 11) + 2.0 / 9) + (s2 * (2.0 / 15) + 2.0 / 13) * s4;
      double series = ((s2 * (2.0 / 19) + 2.0 / 17) * s8 + middle) * s8 + low;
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
