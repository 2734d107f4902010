package mom.internal.discrete.kernel;

import mom.internal.discrete.pairs.Layer;

/**
 * The arithmetic between a {@link Kernel}'s blocks, for all lanes at once: rescaling, and the steps
 * through layers. Rows are those of a {@link Workspace}, without padding. As with kernels, every
 * implementation gives the same bits.
 */
public interface RowArithmetic {
  /** The implementation for one lane. */
  RowArithmetic SCALAR = new ScalarRows();

  /** Writes each lane's sum over {@code length} cells to the start of {@code sums}. */
  void sum(double[] rows, int at, int length, double[] sums);

  /**
   * Multiplies {@code length} cells by their lane's factor and writes them at {@code result}. A
   * product below {@code least} becomes 0.
   */
  void scale(
      double[] rows, int at, int result, int length, double[] factors, int factor, double least);

  /** Adds {@link Scale#SLACK} to the first cells, and multiplies them by their lane's factor. */
  void scaleBackward(double[] rows, int length, double[] factors, int factor);

  /** Multiplies {@code count} rows by p, and writes the results right after them. */
  void predict(Workspace work, double[] rows, int at, int count);

  /** For each edge, adds its source's predicted weights times q to its target's weights. */
  void emit(Workspace work, Layer layer, double[] predicted, int at, double[] targets, int next);

  /**
   * For each edge, adds the expected count of its pair, and adds its target's backward weights
   * times q to its source's row of {@code ahead}.
   */
  void countPairs(
      Workspace work, Layer layer, double[] predicted, int at, double[] beta, double[] ahead);

  /**
   * Adds the expected transitions out of {@code count} rows of forward weights, and writes p times
   * each row of {@code ahead} to {@code beta}.
   */
  void countTransitions(
      Workspace work, double[] rows, int at, int count, double[] ahead, double[] beta);
}
