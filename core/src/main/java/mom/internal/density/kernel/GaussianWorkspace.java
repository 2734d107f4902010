package mom.internal.density.kernel;

/** The arrays of a {@link GaussianKernel}. In each, the lane is the fastest index. */
public final class GaussianWorkspace {
  /** The slots of {@link #theta} and {@link #sums} begin with p by rows, and then mu. */
  public static final int MU = 4;

  /** By state: the logarithm of the density's constant. */
  public static final int CONSTANTS = 6;

  /** By variable and state: its coefficient in the standardised residual. */
  public static final int COEFFICIENTS = 8;

  public final double[] theta;
  public final double[] sums;
  public final double[] density0;
  public final double[] density1;
  public final double[] weight0;
  public final double[] weight1;
  public final double[] factors;

  /** Makes room for so many rows times lanes. */
  GaussianWorkspace(int cells) {
    theta =
        new double[(COEFFICIENTS + 2 * TwoGaussianStates.MOST_VARIABLES) * ArrayMath.MOST_LANES];
    sums = new double[CONSTANTS * ArrayMath.MOST_LANES];
    density0 = new double[cells];
    density1 = new double[cells];
    weight0 = new double[cells];
    weight1 = new double[cells];
    factors = new double[cells / GaussianKernel.BLOCK];
  }
}
