package mom.internal.discrete.kernel;

import mom.internal.discrete.pairs.ParameterLayout;

/**
 * The magnitudes at which the scaled forward-backward keeps its numbers, and why it is exact.
 *
 * <p>Forward weights are brought back to {@link #LEVEL} after each block, and backward weights are
 * scaled so that the inner product of the two is {@link #UNIT}. Both lie far above 1, so products
 * with tiny parameters stay clear of denormal numbers, which are slow.
 *
 * <p>Underflow takes at most {@link #NEGLIGIBLE} from a forward weight. The relative error in the
 * likelihood is that loss times the state's backward weight over {@code UNIT}, which is under 2^-88
 * for any finite backward weight. Backward weights get {@link #SLACK} added, which is more than
 * underflow takes from them, so they are never too small. Harmful underflow therefore always makes
 * a backward weight overflow, and counts that come out finite are right.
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
   * Whether p mixes: every transition is likely enough that no state can fade out. Underflow is
   * then harmless as long as each rescaling is moderate, so no backward pass is needed to detect
   * it.
   */
  static boolean mixes(ParameterLayout layout, double[] parameterVector) {
    for (int slot = 0; slot < layout.q(0, 0); slot++) {
      if (parameterVector[slot] < 0x1p-340) {
        return false;
      }
    }
    return true;
  }
}
