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

  /** The lanes that hold a candidate. The others hold zeros. */
  public int count;

  /** The rows of p, padded to a square, then one row of q for each pair. */
  public double[] theta = {};

  /** The columns of p. */
  public double[] transposed = {};

  /** Laid out as {@link #theta}. */
  public double[] sums = {};

  /** The forward weights of a stretch. */
  public double[] alpha = {};

  /** One row of backward weights. */
  public double[] beta = {};

  /** A row for each step of a block, and one more, for a kernel's own use. */
  public double[] scratch = {};

  /** By lane: whether its results are certainly unharmed by underflow. */
  boolean[] trusted = {};

  /** By lane: the power of two that the kernel's own scaling leaves out of the likelihood. */
  long[] omitted = {};

  private int stride;
  private int pairs;

  void load(Kernel kernel, ParameterLayout layout, double[][] candidates, int from, int count) {
    this.count = count;
    states = layout.states();
    lanes = kernel.lanes();
    stride = kernel.stride(states);
    width = stride * lanes;
    pairs = layout.pairs();
    theta = zeroed(theta, Math.multiplyExact(stride + pairs, width));
    sums = zeroed(sums, q(pairs));
    transposed = zeroed(transposed, states * width);
    beta = atLeast(beta, width);
    scratch = atLeast(scratch, (Kernel.BLOCK + 1) * width);
    if (trusted.length < lanes) {
      trusted = new boolean[lanes];
      omitted = new long[lanes];
    }
    Arrays.fill(trusted, true);
    Arrays.fill(omitted, 0);
    for (int lane = 0; lane < count; lane++) {
      spread(candidates[from + lane], lane);
    }
  }

  private void spread(double[] candidate, int lane) {
    for (int x = 0, cell = lane; x < states; x++, cell += lanes) {
      for (int other = 0; other < states; other++) {
        theta[other * width + cell] = candidate[other * states + x];
        transposed[other * width + cell] = candidate[x * states + other];
      }
      for (int pair = 0; pair < pairs; pair++) {
        theta[q(pair) + cell] = candidate[(states + pair) * states + x];
      }
    }
  }

  /** Returns where a pair's row begins in {@link #theta} and {@link #sums}. */
  public int q(int pair) {
    return (stride + pair) * width;
  }

  /** For a kernel that leaves the factor p out of each move that it counts. */
  public void multiplyMovesByP() {
    for (int cell = 0; cell < states * width; cell++) {
      sums[cell] *= theta[cell];
    }
  }

  /** Adds a lane's sums to an array in the order of a {@link ParameterLayout}. */
  void collect(int lane, double[] counts) {
    for (int x = 0, cell = lane; x < states; x++, cell += lanes) {
      for (int from = 0; from < states; from++) {
        counts[from * states + x] += sums[from * width + cell];
      }
      for (int pair = 0; pair < pairs; pair++) {
        counts[(states + pair) * states + x] += sums[q(pair) + cell];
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
