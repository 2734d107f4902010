package mom.internal.discrete.kernel;

import java.util.Arrays;
import mom.internal.discrete.pairs.ParameterLayout;

/**
 * The arrays that a {@link Kernel} works on. They only grow, and are made of <em>rows</em>: one
 * number for each state and lane, at {@code state * lanes + lane}, padded with zeros to {@link
 * #width}.
 */
public final class Workspace {
  public int states;
  public int lanes;
  public int width;

  /** The lanes that hold a parameter vector. The others hold zeros. */
  public int count;

  /** The rows of p, padded to a square, then a row of q for each pair and of mu for each start. */
  public double[] theta = {};

  /** The columns of p. */
  public double[] transposed = {};

  /** Laid out as {@link #theta}. */
  public double[] sums = {};

  /** The expected transitions in layers, laid out as p in {@link #theta}. */
  public double[] layerTransitions = {};

  /** The forward weights of a segment. */
  public double[] alpha = {};

  /** One row of backward weights. */
  public double[] beta = {};

  /** A row for each step of a block, and one more, for a kernel's own use. */
  public double[] scratch = {};

  /** By lane: whether its results are certainly unharmed by underflow. */
  boolean[] trusted = {};

  /** By lane: the power of two that the kernel's own scaling leaves out of the likelihood. */
  long[] omitted = {};

  /** By lane: the power of two taken out of the forward weights in the current segment. */
  long[] exponents = {};

  /** By lane: the sum of the forward weights that were last summed. */
  double[] totals = {};

  RowArithmetic rows = RowArithmetic.SCALAR;
  int starts;
  private int stride;
  private int pairs;

  void load(
      Kernel kernel, ParameterLayout layout, double[][] parameterVectors, int from, int count) {
    this.count = count;
    states = layout.states();
    lanes = kernel.lanes();
    stride = kernel.stride(states);
    width = stride * lanes;
    pairs = layout.pairs();
    starts = layout.starts();
    rows = kernel.rows();
    theta = zeroed(theta, Math.multiplyExact(stride + pairs + starts, width));
    sums = zeroed(sums, mu(starts));
    layerTransitions = zeroed(layerTransitions, states * width);
    transposed = zeroed(transposed, states * width);
    beta = atLeast(beta, width);
    scratch = atLeast(scratch, (Kernel.BLOCK + 1) * width);
    if (trusted.length < lanes) {
      trusted = new boolean[lanes];
      omitted = new long[lanes];
      exponents = new long[lanes];
      totals = new double[lanes];
    }
    Arrays.fill(trusted, true);
    Arrays.fill(omitted, 0);
    for (int lane = 0; lane < count; lane++) {
      spread(layout, parameterVectors[from + lane], lane);
    }
  }

  private void spread(ParameterLayout layout, double[] parameterVector, int lane) {
    for (int x = 0, cell = lane; x < states; x++, cell += lanes) {
      for (int other = 0; other < states; other++) {
        theta[other * width + cell] = parameterVector[other * states + x];
        transposed[other * width + cell] = parameterVector[x * states + other];
      }
      for (int pair = 0; pair < pairs; pair++) {
        theta[q(pair) + cell] = parameterVector[(states + pair) * states + x];
      }
      for (int start = 0; start < starts; start++) {
        theta[mu(start) + cell] = parameterVector[layout.mu(start, x)];
      }
    }
  }

  /** Returns where a pair's row begins in {@link #theta} and {@link #sums}. */
  public int q(int pair) {
    return (stride + pair) * width;
  }

  int mu(int start) {
    return q(pairs + start);
  }

  /**
   * Writes for each lane the power of two that brings the sum of some forward weights back to
   * {@link Scale#LEVEL}, and keeps account of it in {@link #exponents}.
   */
  void chooseFactors(double[] weights, int at, int length, double[] factors, int first) {
    rows.sum(weights, at, length, totals);
    for (int lane = 0; lane < count; lane++) {
      int exponent = Scale.excess(totals[lane]);
      trusted[lane] &= exponent > Scale.LOWEST_EXPONENT;
      exponents[lane] += exponent;
      factors[first + lane] = Scale.powerOfTwo(-exponent);
    }
    Arrays.fill(factors, first + count, first + lanes, 0);
  }

  /** For a kernel that leaves the factor p out of each transition that it counts. */
  public void multiplyTransitionsByP() {
    for (int cell = 0; cell < states * width; cell++) {
      sums[cell] *= theta[cell];
    }
  }

  /** Adds a lane's sums to an array in the order of a {@link ParameterLayout}. */
  void collect(ParameterLayout layout, int lane, double[] counts) {
    for (int x = 0, cell = lane; x < states; x++, cell += lanes) {
      for (int from = 0; from < states; from++) {
        counts[from * states + x] +=
            sums[from * width + cell] + layerTransitions[from * width + cell];
      }
      for (int pair = 0; pair < pairs; pair++) {
        counts[(states + pair) * states + x] += sums[q(pair) + cell];
      }
      for (int start = 0; start < starts; start++) {
        counts[layout.mu(start, x)] += sums[mu(start) + cell];
      }
    }
  }

  /** Returns the array if it is long enough, or else a new one. */
  static double[] atLeast(double[] array, int length) {
    return array.length >= length ? array : new double[length];
  }

  static double[] zeroed(double[] array, int length) {
    double[] room = atLeast(array, length);
    Arrays.fill(room, 0, length, 0);
    return room;
  }
}
