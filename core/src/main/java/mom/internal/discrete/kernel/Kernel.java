package mom.internal.discrete.kernel;

/**
 * The inner loops over a block of steps whose pairs are known, for one parameter vector in each
 * lane.
 *
 * <p>All kernels for one number of states do the same multiplications and additions in the same
 * order, none of them fused, so they give the same bits and the choice among them is free.
 */
public interface Kernel {
  /** The most steps in a block. */
  int BLOCK = 64;

  int lanes();

  /** Returns the row arithmetic for as many lanes. */
  default RowArithmetic rows() {
    return RowArithmetic.SCALAR;
  }

  /** Returns the number of states rounded up to what the loops take at once. */
  int stride(int states);

  /** From the row of {@code alpha} at offset {@code at}, appends the row after each step. */
  void forward(Workspace work, int[] steps, int from, int to, int at);

  /**
   * Takes {@code beta} from after the steps to before them, and adds to {@code sums}.
   *
   * @param at as given to {@link #forward}
   */
  void backward(Workspace work, int[] steps, int from, int to, int at);

  /**
   * Runs after the workspace is loaded. Clears {@code trusted} for a lane that it cannot compute.
   */
  default void begin(Workspace work) {}

  /** Makes {@code sums} the expected counts, times {@link Scale#UNIT}. */
  default void end(Workspace work) {}
}
