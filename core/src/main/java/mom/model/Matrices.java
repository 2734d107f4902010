package mom.model;

import java.util.Arrays;

/** Copies of the matrices that an immutable model takes in or hands out. */
final class Matrices {
  private Matrices() {}

  static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns a copy of a matrix by state and state, in which state i is {@code oldStates[i]}. */
  static double[][] renumbered(double[][] matrix, int[] oldStates) {
    return Arrays.stream(oldStates)
        .mapToObj(from -> Arrays.stream(oldStates).mapToDouble(to -> matrix[from][to]).toArray())
        .toArray(double[][]::new);
  }
}
