package mom.internal.discrete.kernel.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static mom.internal.discrete.kernel.vector.Vectors.LANES;
import static mom.internal.discrete.kernel.vector.Vectors.SPECIES;

import jdk.incubator.vector.DoubleVector;
import mom.internal.discrete.kernel.Products;
import mom.internal.discrete.kernel.RowArithmetic;

/** Products for a parameter vector in each lane. */
final class LaneProducts implements Products {
  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public RowArithmetic rows() {
    return LaneRows.INSTANCE;
  }

  @Override
  public void multiply(
      int states, double[] rows, int row, int result, double[] matrices, int matrix) {
    int width = states * LANES;
    for (int j = 0; j < width; j += LANES) {
      DoubleVector sum = broadcast(SPECIES, 0);
      for (int i = row, cell = j; cell < states * width; i += LANES, cell += width) {
        sum = sum.add(fromArray(SPECIES, rows, i).mul(fromArray(SPECIES, matrices, matrix + cell)));
      }
      sum.intoArray(rows, result + j);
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
    int width = states * LANES;
    for (int i = 0, cell = matrix; i < width; i += LANES) {
      DoubleVector weight = fromArray(SPECIES, rows, row + i);
      DoubleVector sum = broadcast(SPECIES, 0);
      for (int j = 0; j < width; j += LANES, cell += LANES) {
        DoubleVector gradient = fromArray(SPECIES, gradients, ofResult + j);
        sum = sum.add(fromArray(SPECIES, matrices, cell).mul(gradient));
        fromArray(SPECIES, matrixGradients, cell)
            .add(weight.mul(gradient))
            .intoArray(matrixGradients, cell);
      }
      fromArray(SPECIES, gradients, ofRow + i).add(sum).intoArray(gradients, ofRow + i);
    }
  }
}
