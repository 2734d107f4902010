package mom.internal.discrete.kernel.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static mom.internal.discrete.kernel.vector.Vectors.LANES;
import static mom.internal.discrete.kernel.vector.Vectors.SPECIES;

import jdk.incubator.vector.DoubleVector;
import mom.internal.discrete.kernel.Kernel;
import mom.internal.discrete.kernel.RowArithmetic;
import mom.internal.discrete.kernel.Workspace;

/** A parameter vector with any number of states in each lane, four states at a time. */
final class ManyStateLanes implements Kernel {
  private static final int TILE = 4;

  /** Transitions are counted after this many steps, while their rows are still in the cache. */
  private static final int CACHED_STEPS = 16;

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public RowArithmetic rows() {
    return LaneRows.INSTANCE;
  }

  @Override
  public int stride(int states) {
    return (states + TILE - 1) / TILE * TILE;
  }

  @Override
  public void forward(Workspace work, int[] steps, int from, int to, int at) {
    int width = work.width;
    for (int t = from, now = at; t < to; t++, now += width) {
      int q = work.q(steps[t]);
      for (int j = 0; j < width; j += TILE * LANES) {
        advance(work, now, q, j);
      }
    }
  }

  /** Writes one tile of the next forward weights. */
  private static void advance(Workspace work, int now, int q, int tile) {
    double[] theta = work.theta;
    double[] alpha = work.alpha;
    int width = work.width;
    DoubleVector weight = fromArray(SPECIES, alpha, now);
    DoubleVector a = weight.mul(fromArray(SPECIES, theta, tile));
    DoubleVector b = weight.mul(fromArray(SPECIES, theta, tile + LANES));
    DoubleVector c = weight.mul(fromArray(SPECIES, theta, tile + 2 * LANES));
    DoubleVector d = weight.mul(fromArray(SPECIES, theta, tile + 3 * LANES));
    for (int cell = tile + width, i = now + LANES;
        cell < work.states * width;
        cell += width, i += LANES) {
      weight = fromArray(SPECIES, alpha, i);
      a = a.add(weight.mul(fromArray(SPECIES, theta, cell)));
      b = b.add(weight.mul(fromArray(SPECIES, theta, cell + LANES)));
      c = c.add(weight.mul(fromArray(SPECIES, theta, cell + 2 * LANES)));
      d = d.add(weight.mul(fromArray(SPECIES, theta, cell + 3 * LANES)));
    }
    int next = now + width + tile;
    a.mul(fromArray(SPECIES, theta, q + tile)).intoArray(alpha, next);
    b.mul(fromArray(SPECIES, theta, q + tile + LANES)).intoArray(alpha, next + LANES);
    c.mul(fromArray(SPECIES, theta, q + tile + 2 * LANES)).intoArray(alpha, next + 2 * LANES);
    d.mul(fromArray(SPECIES, theta, q + tile + 3 * LANES)).intoArray(alpha, next + 3 * LANES);
  }

  @Override
  public void backward(Workspace work, int[] steps, int from, int to, int at) {
    for (int end = to; end > from; end -= CACHED_STEPS) {
      int begin = Math.max(from, end - CACHED_STEPS);
      stepBack(work, steps, begin, end, at + (begin - from) * work.width);
    }
  }

  private static void stepBack(Workspace work, int[] steps, int from, int to, int at) {
    int width = work.width;
    for (int t = to - from - 1; t >= 0; t--) {
      countPair(work, work.q(steps[from + t]), at + (t + 1) * width, t * width);
      for (int i = 0; i < width; i += TILE * LANES) {
        times(work, work.scratch, t * width, work.transposed, i, work.beta, 0);
      }
    }
    countTransitions(work, at, to - from);
  }

  /** Counts a step's pair, and leaves its backward weights times q in the scratch rows. */
  private static void countPair(Workspace work, int q, int next, int ahead) {
    for (int j = 0; j < work.states * LANES; j += LANES) {
      DoubleVector beta = fromArray(SPECIES, work.beta, j);
      fromArray(SPECIES, work.sums, q + j)
          .add(fromArray(SPECIES, work.alpha, next + j).mul(beta))
          .intoArray(work.sums, q + j);
      beta.mul(fromArray(SPECIES, work.theta, q + j)).intoArray(work.scratch, ahead + j);
    }
  }

  /** Writes one tile of a row times a matrix. */
  private static void times(
      Workspace work,
      double[] rows,
      int row,
      double[] matrix,
      int tile,
      double[] results,
      int result) {
    DoubleVector a = broadcast(SPECIES, 0);
    DoubleVector b = broadcast(SPECIES, 0);
    DoubleVector c = broadcast(SPECIES, 0);
    DoubleVector d = broadcast(SPECIES, 0);
    int width = work.width;
    for (int cell = tile, i = row; cell < work.states * width; cell += width, i += LANES) {
      DoubleVector weight = fromArray(SPECIES, rows, i);
      a = a.add(weight.mul(fromArray(SPECIES, matrix, cell)));
      b = b.add(weight.mul(fromArray(SPECIES, matrix, cell + LANES)));
      c = c.add(weight.mul(fromArray(SPECIES, matrix, cell + 2 * LANES)));
      d = d.add(weight.mul(fromArray(SPECIES, matrix, cell + 3 * LANES)));
    }
    a.intoArray(results, result + tile);
    b.intoArray(results, result + tile + LANES);
    c.intoArray(results, result + tile + 2 * LANES);
    d.intoArray(results, result + tile + 3 * LANES);
  }

  /** Adds a block's transitions, from the scratch rows: each step's backward weights times q. */
  static void countTransitions(Workspace work, int at, int steps) {
    for (int j = 0; j < work.width; j += TILE * LANES) {
      for (int i = 0; i < work.states; i += 2) {
        countTile(work, at + i * LANES, j, i * work.width + j, steps);
      }
    }
  }

  /** Counts the transitions from two states to a tile of states: eight products for six loads. */
  private static void countTile(Workspace work, int before, int after, int transition, int steps) {
    double[] sums = work.sums;
    int below = transition + work.width;
    DoubleVector n00 = fromArray(SPECIES, sums, transition);
    DoubleVector n01 = fromArray(SPECIES, sums, transition + LANES);
    DoubleVector n02 = fromArray(SPECIES, sums, transition + 2 * LANES);
    DoubleVector n03 = fromArray(SPECIES, sums, transition + 3 * LANES);
    DoubleVector n10 = fromArray(SPECIES, sums, below);
    DoubleVector n11 = fromArray(SPECIES, sums, below + LANES);
    DoubleVector n12 = fromArray(SPECIES, sums, below + 2 * LANES);
    DoubleVector n13 = fromArray(SPECIES, sums, below + 3 * LANES);
    for (int row = (steps - 1) * work.width; row >= 0; row -= work.width) {
      DoubleVector a0 = fromArray(SPECIES, work.alpha, before + row);
      DoubleVector a1 = fromArray(SPECIES, work.alpha, before + row + LANES);
      DoubleVector ahead0 = fromArray(SPECIES, work.scratch, after + row);
      n00 = n00.add(a0.mul(ahead0));
      n10 = n10.add(a1.mul(ahead0));
      DoubleVector ahead1 = fromArray(SPECIES, work.scratch, after + row + LANES);
      n01 = n01.add(a0.mul(ahead1));
      n11 = n11.add(a1.mul(ahead1));
      DoubleVector ahead2 = fromArray(SPECIES, work.scratch, after + row + 2 * LANES);
      n02 = n02.add(a0.mul(ahead2));
      n12 = n12.add(a1.mul(ahead2));
      DoubleVector ahead3 = fromArray(SPECIES, work.scratch, after + row + 3 * LANES);
      n03 = n03.add(a0.mul(ahead3));
      n13 = n13.add(a1.mul(ahead3));
    }
    n00.intoArray(sums, transition);
    n01.intoArray(sums, transition + LANES);
    n02.intoArray(sums, transition + 2 * LANES);
    n03.intoArray(sums, transition + 3 * LANES);
    n10.intoArray(sums, below);
    n11.intoArray(sums, below + LANES);
    n12.intoArray(sums, below + 2 * LANES);
    n13.intoArray(sums, below + 3 * LANES);
  }

  @Override
  public void end(Workspace work) {
    work.multiplyTransitionsByP();
  }
}
