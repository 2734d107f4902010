package mom.internal.discrete.kernel;

/** Products for one parameter vector. */
final class ScalarProducts implements Products {
  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void multiply(
      int states, double[] rows, int row, int result, double[] matrices, int matrix) {
    for (int j = 0; j < states; j++) {
      double sum = 0;
      for (int i = row, cell = j; cell < states * states; i++, cell += states) {
        sum += rows[i] * matrices[matrix + cell];
      }
      rows[result + j] = sum;
    }
  }

  @Override
  public void differentiate(
      int states,
      double[] rows,
      int row,
      double[] matrices,
      int matrix,
      double[] gradients,
      int ofResult,
      int ofRow,
      double[] matrixGradients) {
    for (int i = 0, cell = matrix; i < states; i++) {
      double sum = 0;
      for (int j = 0; j < states; j++, cell++) {
        double gradient = gradients[ofResult + j];
        sum += matrices[cell] * gradient;
        matrixGradients[cell] += rows[row + i] * gradient;
      }
      gradients[ofRow + i] += sum;
    }
  }
}
