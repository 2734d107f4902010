package mom.internal.discrete.kernel.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static mom.internal.discrete.kernel.vector.Vectors.LANES;
import static mom.internal.discrete.kernel.vector.Vectors.SPECIES;

import jdk.incubator.vector.DoubleVector;
import mom.internal.discrete.kernel.RowArithmetic;
import mom.internal.discrete.kernel.Scale;
import mom.internal.discrete.kernel.Workspace;
import mom.internal.discrete.pairs.Layer;

/** Row arithmetic for a parameter vector in each lane. */
final class LaneRows implements RowArithmetic {
  static final RowArithmetic INSTANCE = new LaneRows();

  @Override
  public void sum(double[] rows, int at, int length, double[] sums) {
    DoubleVector sum = broadcast(SPECIES, 0);
    for (int i = at; i < at + length; i += LANES) {
      sum = sum.add(fromArray(SPECIES, rows, i));
    }
    sum.intoArray(sums, 0);
  }

  @Override
  public void scale(
      double[] rows, int at, int result, int length, double[] factors, int factor, double least) {
    DoubleVector by = fromArray(SPECIES, factors, factor);
    DoubleVector limit = broadcast(SPECIES, least);
    DoubleVector zero = broadcast(SPECIES, 0);
    for (int i = 0; i < length; i += LANES) {
      DoubleVector weight = fromArray(SPECIES, rows, at + i).mul(by);
      weight.blend(zero, weight.lt(limit)).intoArray(rows, result + i);
    }
  }

  @Override
  public void scaleBackward(double[] rows, int length, double[] factors, int factor) {
    DoubleVector by = fromArray(SPECIES, factors, factor);
    DoubleVector slack = broadcast(SPECIES, Scale.SLACK);
    for (int i = 0; i < length; i += LANES) {
      fromArray(SPECIES, rows, i).add(slack).mul(by).intoArray(rows, i);
    }
  }

  @Override
  public void predict(Workspace work, double[] rows, int at, int count) {
    int size = work.states * LANES;
    for (int row = at; row < at + count * size; row += size) {
      for (int j = 0; j < size; j += LANES) {
        predictCell(work, rows, row, j, row + count * size + j);
      }
    }
  }

  private static void predictCell(Workspace work, double[] rows, int row, int column, int result) {
    double[] theta = work.theta;
    int width = work.width;
    int end = work.states * width;
    DoubleVector sum = broadcast(SPECIES, 0);
    for (int i = row, cell = column; cell < end; i += LANES, cell += width) {
      sum = sum.add(fromArray(SPECIES, rows, i).mul(fromArray(SPECIES, theta, cell)));
    }
    sum.intoArray(rows, result);
  }

  @Override
  public void emit(
      Workspace work, Layer layer, double[] predicted, int at, double[] targets, int next) {
    int size = work.states * LANES;
    double[] theta = work.theta;
    int[] pairs = layer.pair();
    for (int x = 0; x < size; x += LANES) {
      for (int edge = 0; edge < pairs.length; edge++) {
        int source = at + layer.source()[edge] * size + x;
        int target = next + layer.target()[edge] * size + x;
        int q = work.q(pairs[edge]) + x;
        fromArray(SPECIES, targets, target)
            .add(fromArray(SPECIES, predicted, source).mul(fromArray(SPECIES, theta, q)))
            .intoArray(targets, target);
      }
    }
  }

  @Override
  public void countPairs(
      Workspace work, Layer layer, double[] predicted, int at, double[] beta, double[] ahead) {
    int size = work.states * LANES;
    double[] theta = work.theta;
    double[] sums = work.sums;
    int[] pairs = layer.pair();
    for (int x = 0; x < size; x += LANES) {
      for (int edge = 0; edge < pairs.length; edge++) {
        int source = layer.source()[edge] * size + x;
        int target = layer.target()[edge] * size + x;
        int q = work.q(pairs[edge]) + x;
        DoubleVector weight = fromArray(SPECIES, theta, q).mul(fromArray(SPECIES, beta, target));
        fromArray(SPECIES, ahead, source).add(weight).intoArray(ahead, source);
        fromArray(SPECIES, sums, q)
            .add(fromArray(SPECIES, predicted, at + source).mul(weight))
            .intoArray(sums, q);
      }
    }
  }

  @Override
  public void countTransitions(
      Workspace work, double[] rows, int at, int count, double[] ahead, double[] beta) {
    int size = work.states * LANES;
    for (int row = 0; row < count * size; row += size) {
      for (int i = 0; i < work.states; i++) {
        countFrom(work, i, rows, at, row, ahead, beta);
      }
    }
  }

  /** The loop is short. Its stride is a variable so that the JIT does not unroll it. */
  private static void countFrom(
      Workspace work, int state, double[] rows, int at, int row, double[] ahead, double[] beta) {
    double[] theta = work.theta;
    double[] counts = work.layerTransitions;
    int first = state * work.width;
    DoubleVector weight = fromArray(SPECIES, rows, at + row + state * LANES);
    DoubleVector sum = broadcast(SPECIES, 0);
    for (int j = 0, step = work.lanes, end = work.states * step; j < end; j += step) {
      DoubleVector onward =
          fromArray(SPECIES, theta, first + j).mul(fromArray(SPECIES, ahead, row + j));
      sum = sum.add(onward);
      fromArray(SPECIES, counts, first + j).add(weight.mul(onward)).intoArray(counts, first + j);
    }
    sum.intoArray(beta, row + state * LANES);
  }
}
