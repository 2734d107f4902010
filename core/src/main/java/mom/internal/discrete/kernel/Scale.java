package mom.internal.discrete.kernel;

import mom.internal.discrete.pairs.ParameterLayout;

/**
 * The magnitudes that the fast path keeps its numbers at, and why they make it exact.
 *
 * <p>Forward weights are brought back to {@link #LEVEL} after each block, and backward weights are
 * scaled so that the inner product of the two is {@link #UNIT}. Both lie far above 1, so products
 * with tiny parameters stay clear of denormal numbers, which are slow.
 *
 * <p>What underflow takes from a forward weight, {@link #NEGLIGIBLE} at most, changes the
 * likelihood by a share of that times the state's backward weight over {@code UNIT}: under 2^-88,
 * for any finite backward weight. Backward weights get {@link #SLACK} added, which is more than
 * underflow takes from them, so they are never too small. Hence harmful underflow always shows as
 * overflow, and counts that come out finite are right.
 */
public final class Scale {
  private static final int LEVEL_EXPONENT = 256;
  static final double LEVEL = 0x1p256;
  static final double UNIT = 0x1p512;
  static final double NEGLIGIBLE = 0x1p-600;
  public static final double SLACK = 0x1p-700;

  /** A count below this may be made of {@link #SLACK} alone, and is taken as 0. */
  static final double LEAST_COUNT = 0x1p-900;

  /**
   * A block or layer that shrinks the weights by more than this power of two may have lost some.
   */
  static final int LOWEST_EXPONENT = -660;

  static final double LN_2 = Math.log(2);

  private Scale() {}

  /** Returns the power of two by which a sum of forward weights is above {@link #LEVEL}. */
  static int excess(double sum) {
    return Math.max(Math.getExponent(sum) - LEVEL_EXPONENT, -Double.MAX_EXPONENT);
  }

  static double powerOfTwo(int exponent) {
    return Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52);
  }

  /**
   * Whether every move has so much probability that no state can fade out. Underflow is then
   * harmless with no backward weights to vouch for it, while each rescaling is moderate.
   */
  static boolean mixes(ParameterLayout layout, double[] candidate) {
    for (int slot = 0; slot < layout.q(0, 0); slot++) {
      if (candidate[slot] < 0x1p-340) {
        return false;
      }
    }
    return true;
  }
}
