package mom.internal.density.kernel;

/**
 * The forward and backward recursions on rescaled weights: the only loops of an E-step in which a
 * row waits for its neighbour. They read densities and write weights, all by state and row, and
 * each up to a factor for the row.
 */
interface Recursion {
  /** A state that is predicted with less may have been lost to underflow. */
  double LEAST_PREDICTED = 1e-130;

  /**
   * Fills in the weights of one series.
   *
   * @return its log-likelihood, or NaN if underflow may have harmed the weights
   */
  double run(int from, int to);

  /**
   * Returns the fastest recursion that suits the transitions.
   *
   * @param varying p by slot and row; none if it is constant
   * @param before gets the forward weights before each row
   * @param ahead gets the weight of each row and all later ones
   */
  static Recursion of(
      RegressionLayout layout,
      double[] theta,
      double[][] varying,
      double[][] densities,
      double[][] before,
      double[][] ahead) {
    return varying.length == 0 && MixingRecursion.suits(layout, theta)
        ? new MixingRecursion(layout, theta, densities, before, ahead)
        : new CheckedRecursion(layout, theta, varying, densities, before, ahead);
  }
}
