package mom.internal.discrete.kernel.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static mom.internal.discrete.kernel.vector.Vectors.LANES;
import static mom.internal.discrete.kernel.vector.Vectors.SPECIES;

import jdk.incubator.vector.DoubleVector;
import mom.internal.discrete.kernel.Kernel;
import mom.internal.discrete.kernel.RowArithmetic;
import mom.internal.discrete.kernel.Workspace;

/** The scalar two-state kernel, with a candidate in each lane. */
final class TwoStateLanes implements Kernel {
  private static final int WIDTH = 2 * LANES;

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
    return 2;
  }

  @Override
  public void forward(Workspace work, int[] steps, int from, int to, int at) {
    double[] theta = work.theta;
    double[] alpha = work.alpha;
    DoubleVector p00 = fromArray(SPECIES, theta, 0);
    DoubleVector p01 = fromArray(SPECIES, theta, LANES);
    DoubleVector p10 = fromArray(SPECIES, theta, WIDTH);
    DoubleVector p11 = fromArray(SPECIES, theta, WIDTH + LANES);
    DoubleVector a0 = fromArray(SPECIES, alpha, at);
    DoubleVector a1 = fromArray(SPECIES, alpha, at + LANES);
    for (int t = from, next = at + WIDTH; t < to; t++, next += WIDTH) {
      int q = (2 + steps[t]) * WIDTH;
      DoubleVector q0 = fromArray(SPECIES, theta, q);
      DoubleVector q1 = fromArray(SPECIES, theta, q + LANES);
      DoubleVector next0 = a0.mul(p00.mul(q0)).add(a1.mul(p10.mul(q0)));
      a1 = a0.mul(p01.mul(q1)).add(a1.mul(p11.mul(q1)));
      a0 = next0;
      a0.intoArray(alpha, next);
      a1.intoArray(alpha, next + LANES);
    }
  }

  @Override
  public void backward(Workspace work, int[] steps, int from, int to, int at) {
    double[] theta = work.theta;
    double[] alpha = work.alpha;
    double[] sums = work.sums;
    DoubleVector p00 = fromArray(SPECIES, theta, 0);
    DoubleVector p01 = fromArray(SPECIES, theta, LANES);
    DoubleVector p10 = fromArray(SPECIES, theta, WIDTH);
    DoubleVector p11 = fromArray(SPECIES, theta, WIDTH + LANES);
    DoubleVector n00 = fromArray(SPECIES, sums, 0);
    DoubleVector n01 = fromArray(SPECIES, sums, LANES);
    DoubleVector n10 = fromArray(SPECIES, sums, WIDTH);
    DoubleVector n11 = fromArray(SPECIES, sums, WIDTH + LANES);
    DoubleVector b0 = fromArray(SPECIES, work.beta, 0);
    DoubleVector b1 = fromArray(SPECIES, work.beta, LANES);
    for (int t = to - 1, now = at + WIDTH * (t - from); t >= from; t--, now -= WIDTH) {
      int q = (2 + steps[t]) * WIDTH;
      DoubleVector q0 = fromArray(SPECIES, theta, q);
      DoubleVector q1 = fromArray(SPECIES, theta, q + LANES);
      DoubleVector move00 = p00.mul(q0).mul(b0);
      DoubleVector move01 = p01.mul(q1).mul(b1);
      DoubleVector move10 = p10.mul(q0).mul(b0);
      DoubleVector move11 = p11.mul(q1).mul(b1);
      b0 = move00.add(move01);
      b1 = move10.add(move11);
      DoubleVector a0 = fromArray(SPECIES, alpha, now);
      DoubleVector a1 = fromArray(SPECIES, alpha, now + LANES);
      move00 = move00.mul(a0);
      move01 = move01.mul(a0);
      move10 = move10.mul(a1);
      move11 = move11.mul(a1);
      n00 = n00.add(move00);
      n01 = n01.add(move01);
      n10 = n10.add(move10);
      n11 = n11.add(move11);
      fromArray(SPECIES, sums, q).add(move00.add(move10)).intoArray(sums, q);
      fromArray(SPECIES, sums, q + LANES).add(move01.add(move11)).intoArray(sums, q + LANES);
    }
    n00.intoArray(sums, 0);
    n01.intoArray(sums, LANES);
    n10.intoArray(sums, WIDTH);
    n11.intoArray(sums, WIDTH + LANES);
    b0.intoArray(work.beta, 0);
    b1.intoArray(work.beta, LANES);
  }
}
