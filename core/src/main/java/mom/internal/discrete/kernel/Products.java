package mom.internal.discrete.kernel;

/**
 * A row times a matrix, and its derivative, for one parameter vector in each lane. Rows are those
 * of a {@link Workspace}, with no padding. As with kernels, every implementation gives the same
 * bits.
 */
public interface Products {
  int lanes();

  /** Returns the row arithmetic for as many lanes. */
  default RowArithmetic rows() {
    return RowArithmetic.SCALAR;
  }

  /** Writes at {@code result} the row at {@code row} times the matrix at {@code matrix}. */
  void multiply(int states, double[] rows, int row, int result, double[] matrices, int matrix);

  /**
   * From the gradient of a product's result, adds to those of its row and its matrix. The row may
   * be part of the matrix.
   *
   * @param gradients holds the result's at {@code ofResult} and the row's at {@code ofRow}
   * @param matrixGradients laid out as {@code matrices}
   */
  void differentiate(
      int states,
      double[] rows,
      int row,
      double[] matrices,
      int matrix,
      double[] gradients,
      int ofResult,
      int ofRow,
      double[] matrixGradients);
}
