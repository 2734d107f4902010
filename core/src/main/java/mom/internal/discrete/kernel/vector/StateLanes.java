package mom.internal.discrete.kernel.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static mom.internal.discrete.kernel.vector.Vectors.LANES;
import static mom.internal.discrete.kernel.vector.Vectors.SPECIES;

import jdk.incubator.vector.DoubleVector;
import mom.internal.discrete.kernel.Kernel;
import mom.internal.discrete.kernel.Workspace;

/** One parameter vector, whose states lie side by side in vectors. */
final class StateLanes implements Kernel {
  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public int stride(int states) {
    return (states + LANES - 1) / LANES * LANES;
  }

  @Override
  public void forward(Workspace work, int[] steps, int from, int to, int at) {
    int width = work.width;
    for (int t = from, now = at; t < to; t++, now += width) {
      int q = work.q(steps[t]);
      for (int j = 0; j < width; j += LANES) {
        advance(work, now, q, j);
      }
    }
  }

  private static void advance(Workspace work, int now, int q, int j) {
    double[] theta = work.theta;
    double[] alpha = work.alpha;
    int width = work.width;
    DoubleVector sum = broadcast(SPECIES, 0);
    for (int cell = j, i = now; cell < work.states * width; cell += width, i++) {
      sum = sum.add(broadcast(SPECIES, alpha[i]).mul(fromArray(SPECIES, theta, cell)));
    }
    sum.mul(fromArray(SPECIES, theta, q + j)).intoArray(alpha, now + width + j);
  }

  @Override
  public void backward(Workspace work, int[] steps, int from, int to, int at) {
    int width = work.width;
    for (int t = to - from - 1; t >= 0; t--) {
      int q = work.q(steps[from + t]);
      for (int j = 0; j < width; j += LANES) {
        countPair(work, q, at + (t + 1) * width, j);
      }
      for (int j = 0; j < width; j += LANES) {
        stepBack(work, at + t * width, j);
      }
    }
  }

  /** Counts a step's pair, and leaves its backward weights times q in the scratch row. */
  private static void countPair(Workspace work, int q, int next, int j) {
    DoubleVector beta = fromArray(SPECIES, work.beta, j);
    fromArray(SPECIES, work.sums, q + j)
        .add(fromArray(SPECIES, work.alpha, next + j).mul(beta))
        .intoArray(work.sums, q + j);
    beta.mul(fromArray(SPECIES, work.theta, q + j)).intoArray(work.scratch, j);
  }

  /**
   * For one vector of states: counts the transitions into them, and takes their weights a step
   * back.
   */
  private static void stepBack(Workspace work, int now, int j) {
    double[] sums = work.sums;
    double[] scratch = work.scratch;
    int width = work.width;
    DoubleVector ahead = fromArray(SPECIES, scratch, j);
    DoubleVector sum = broadcast(SPECIES, 0);
    for (int cell = j, i = 0; cell < work.states * width; cell += width, i++) {
      sum = sum.add(broadcast(SPECIES, scratch[i]).mul(fromArray(SPECIES, work.transposed, cell)));
      fromArray(SPECIES, sums, cell)
          .add(broadcast(SPECIES, work.alpha[now + i]).mul(ahead))
          .intoArray(sums, cell);
    }
    sum.intoArray(work.beta, j);
  }

  @Override
  public void end(Workspace work) {
    work.multiplyTransitionsByP();
  }
}
