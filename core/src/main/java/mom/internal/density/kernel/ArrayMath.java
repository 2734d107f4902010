package mom.internal.density.kernel;

/**
 * The operations on arrays that the JIT does not vectorise by itself. Lengths are multiples of
 * {@link #BLOCK}.
 *
 * <p>Every implementation does the same multiplications and additions in the same order, and so
 * gives the same bits. That is why {@link Math#exp} and {@link Math#log} are not used. Both
 * functions are good to a few units in the last place.
 */
public interface ArrayMath {
  /** A dot product keeps one partial sum for each place in a block. */
  int BLOCK = 32;

  int MOST_LANES = 8;

  /** Lower exponents count as this one, so that no result is 0 or denormal. */
  double LEAST_EXPONENT = -690;

  /** Adding this rounds a small number to a whole one, and leaves that in the lowest bits. */
  double ROUNDER = 0x1.8p52;

  double LOG2_E = 1.4426950408889634;

  /** The two parts of ln 2. The first has so few bits that its multiples are exact. */
  double LN2_HIGH = 0x1.62e42feep-1;

  double LN2_LOW = 1.9082149292705877e-10;
  long SQRT_HALF_BITS = 0x3fe6a09e667f3bcdL;

  /** Replaces each entry, which is at most 690, by its exponential. */
  void exp(double[] values, int length);

  /** Writes the logarithms of finite values of at least 1. */
  void log(double[] values, double[] logs, int length);

  double dot(double[] a, double[] b, int length);

  /** Returns the kernel with the most lanes that this kind has. */
  GaussianKernel gaussianKernel();
}
