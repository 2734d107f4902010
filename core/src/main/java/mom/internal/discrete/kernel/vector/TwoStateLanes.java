package mom.internal.discrete.kernel.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static mom.internal.discrete.kernel.vector.Vectors.LANES;
import static mom.internal.discrete.kernel.vector.Vectors.SPECIES;

import jdk.incubator.vector.DoubleVector;
import mom.internal.discrete.kernel.Kernel;
import mom.internal.discrete.kernel.RowArithmetic;
import mom.internal.discrete.kernel.Workspace;

/** The scalar two-state kernel, with a parameter vector in each lane. */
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
      DoubleVector transition00 = p00.mul(q0).mul(b0);
      DoubleVector transition01 = p01.mul(q1).mul(b1);
      DoubleVector transition10 = p10.mul(q0).mul(b0);
      DoubleVector transition11 = p11.mul(q1).mul(b1);
      b0 = transition00.add(transition01);
      b1 = transition10.add(transition11);
      DoubleVector a0 = fromArray(SPECIES, alpha, now);
      DoubleVector a1 = fromArray(SPECIES, alpha, now + LANES);
      transition00 = transition00.mul(a0);
      transition01 = transition01.mul(a0);
      transition10 = transition10.mul(a1);
      transition11 = transition11.mul(a1);
      n00 = n00.add(transition00);
      n01 = n01.add(transition01);
      n10 = n10.add(transition10);
      n11 = n11.add(transition11);
      fromArray(SPECIES, sums, q).add(transition00.add(transition10)).intoArray(sums, q);
      fromArray(SPECIES, sums, q + LANES)
          .add(transition01.add(transition11))
          .intoArray(sums, q + LANES);
    }
    n00.intoArray(sums, 0);
    n01.intoArray(sums, LANES);
    n10.intoArray(sums, WIDTH);
    n11.intoArray(sums, WIDTH + LANES);
    b0.intoArray(work.beta, 0);
    b1.intoArray(work.beta, LANES);
  }
}
