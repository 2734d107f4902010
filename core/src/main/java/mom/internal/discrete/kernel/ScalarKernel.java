package mom.internal.discrete.kernel;

/** One parameter vector with any number of states, four states at a time. */
final class ScalarKernel implements Kernel {
  private static final int TILE = 4;

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public int stride(int states) {
    return (states + TILE - 1) / TILE * TILE;
  }

  @Override
  public void forward(Workspace work, int[] steps, int from, int to, int at) {
    int width = work.width;
    double[] theta = work.theta;
    double[] alpha = work.alpha;
    for (int t = from, now = at; t < to; t++, now += width) {
      int q = work.q(steps[t]);
      times(work, alpha, now, theta, alpha, now + width);
      for (int j = 0; j < width; j += TILE) {
        int next = now + width + j;
        alpha[next] *= theta[q + j];
        alpha[next + 1] *= theta[q + j + 1];
        alpha[next + 2] *= theta[q + j + 2];
        alpha[next + 3] *= theta[q + j + 3];
      }
    }
  }

  @Override
  public void backward(Workspace work, int[] steps, int from, int to, int at) {
    int width = work.width;
    double[] beta = work.beta;
    for (int t = to - from - 1; t >= 0; t--) {
      int q = work.q(steps[from + t]);
      int next = at + (t + 1) * width;
      for (int j = 0; j < work.states; j++) {
        work.sums[q + j] += work.alpha[next + j] * beta[j];
        work.scratch[t * width + j] = beta[j] * work.theta[q + j];
      }
      times(work, work.scratch, t * width, work.transposed, beta, 0);
    }
    countTransitions(work, at, to - from);
  }

  /** Writes a row times a matrix. */
  private static void times(
      Workspace work, double[] rows, int row, double[] matrix, double[] results, int result) {
    int width = work.width;
    for (int j = 0; j < width; j += TILE) {
      double a = 0;
      double b = 0;
      double c = 0;
      double d = 0;
      for (int cell = j, i = row; cell < work.states * width; cell += width, i++) {
        double weight = rows[i];
        a += weight * matrix[cell];
        b += weight * matrix[cell + 1];
        c += weight * matrix[cell + 2];
        d += weight * matrix[cell + 3];
      }
      results[result + j] = a;
      results[result + j + 1] = b;
      results[result + j + 2] = c;
      results[result + j + 3] = d;
    }
  }

  /** Adds a block's transitions, from the scratch rows: each step's backward weights times q. */
  static void countTransitions(Workspace work, int at, int steps) {
    for (int i = 0; i < work.states; i++) {
      for (int j = 0; j < work.width; j += TILE) {
        countTile(work, at + i, j, i * work.width + j, steps);
      }
    }
  }

  private static void countTile(Workspace work, int before, int after, int transition, int steps) {
    double[] sums = work.sums;
    double[] ahead = work.scratch;
    double a = sums[transition];
    double b = sums[transition + 1];
    double c = sums[transition + 2];
    double d = sums[transition + 3];
    for (int row = (steps - 1) * work.width; row >= 0; row -= work.width) {
      double weight = work.alpha[before + row];
      a += weight * ahead[after + row];
      b += weight * ahead[after + row + 1];
      c += weight * ahead[after + row + 2];
      d += weight * ahead[after + row + 3];
    }
    sums[transition] = a;
    sums[transition + 1] = b;
    sums[transition + 2] = c;
    sums[transition + 3] = d;
  }

  @Override
  public void end(Workspace work) {
    work.multiplyTransitionsByP();
  }
}
