package mom.internal.density.kernel;

/**
 * The loops of {@link TwoGaussianStates}, on one parameter vector in each lane. Every
 * implementation does the same operations in the same order, and so gives the same bits.
 */
public interface GaussianKernel {
  /** The weights are rescaled after so many rows, and after a series' last. */
  int BLOCK = 4;

  int lanes();

  /**
   * Writes each row's log density under state 0 less that under state 1 to {@code density0}, and
   * minus its size to {@code density1}. The greater log densities are summed in {@code sums}.
   */
  void compare(GaussianWorkspace work, double[][] variables);

  /**
   * Goes forward through a series, once {@code density1} holds its exponentials. It leaves the
   * weights before each row, the factors that rescaled them, and the densities. A block's last
   * densities include its factor.
   */
  void forward(GaussianWorkspace work, int from, int to);

  /**
   * Goes back through that series. It replaces the weights by the posterior probabilities, and
   * writes the expected counts of p and mu to {@code sums}.
   */
  void backward(GaussianWorkspace work, int from, int to);

  /** Writes each state's posterior-weighted sum of the products to {@code sums}. */
  void sumProducts(GaussianWorkspace work, double[] a, double[] b, int rows);
}
