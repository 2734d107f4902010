package mom.internal.discrete.kernel.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static mom.internal.discrete.kernel.vector.Vectors.LANES;
import static mom.internal.discrete.kernel.vector.Vectors.SPECIES;

import jdk.incubator.vector.DoubleVector;
import mom.internal.discrete.kernel.Kernel;
import mom.internal.discrete.kernel.RowArithmetic;
import mom.internal.discrete.kernel.Workspace;

/** {@link ManyStateLanes} for up to four states, whose p and weights stay in registers. */
final class FourStateLanes implements Kernel {
  static final int STATES = 4;
  private static final int WIDTH = STATES * LANES;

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
    return STATES;
  }

  @Override
  public void forward(Workspace work, int[] steps, int from, int to, int at) {
    double[] theta = work.theta;
    double[] alpha = work.alpha;
    DoubleVector p00 = fromArray(SPECIES, theta, 0);
    DoubleVector p01 = fromArray(SPECIES, theta, LANES);
    DoubleVector p02 = fromArray(SPECIES, theta, 2 * LANES);
    DoubleVector p03 = fromArray(SPECIES, theta, 3 * LANES);
    DoubleVector p10 = fromArray(SPECIES, theta, 4 * LANES);
    DoubleVector p11 = fromArray(SPECIES, theta, 5 * LANES);
    DoubleVector p12 = fromArray(SPECIES, theta, 6 * LANES);
    DoubleVector p13 = fromArray(SPECIES, theta, 7 * LANES);
    DoubleVector p20 = fromArray(SPECIES, theta, 8 * LANES);
    DoubleVector p21 = fromArray(SPECIES, theta, 9 * LANES);
    DoubleVector p22 = fromArray(SPECIES, theta, 10 * LANES);
    DoubleVector p23 = fromArray(SPECIES, theta, 11 * LANES);
    DoubleVector p30 = fromArray(SPECIES, theta, 12 * LANES);
    DoubleVector p31 = fromArray(SPECIES, theta, 13 * LANES);
    DoubleVector p32 = fromArray(SPECIES, theta, 14 * LANES);
    DoubleVector p33 = fromArray(SPECIES, theta, 15 * LANES);
    DoubleVector a0 = fromArray(SPECIES, alpha, at);
    DoubleVector a1 = fromArray(SPECIES, alpha, at + LANES);
    DoubleVector a2 = fromArray(SPECIES, alpha, at + 2 * LANES);
    DoubleVector a3 = fromArray(SPECIES, alpha, at + 3 * LANES);
    for (int t = from, next = at + WIDTH; t < to; t++, next += WIDTH) {
      int q = (STATES + steps[t]) * WIDTH;
      DoubleVector predicted0 = a0.mul(p00).add(a1.mul(p10)).add(a2.mul(p20)).add(a3.mul(p30));
      DoubleVector predicted1 = a0.mul(p01).add(a1.mul(p11)).add(a2.mul(p21)).add(a3.mul(p31));
      DoubleVector predicted2 = a0.mul(p02).add(a1.mul(p12)).add(a2.mul(p22)).add(a3.mul(p32));
      DoubleVector predicted3 = a0.mul(p03).add(a1.mul(p13)).add(a2.mul(p23)).add(a3.mul(p33));
      a0 = predicted0.mul(fromArray(SPECIES, theta, q));
      a1 = predicted1.mul(fromArray(SPECIES, theta, q + LANES));
      a2 = predicted2.mul(fromArray(SPECIES, theta, q + 2 * LANES));
      a3 = predicted3.mul(fromArray(SPECIES, theta, q + 3 * LANES));
      a0.intoArray(alpha, next);
      a1.intoArray(alpha, next + LANES);
      a2.intoArray(alpha, next + 2 * LANES);
      a3.intoArray(alpha, next + 3 * LANES);
    }
  }

  @Override
  public void backward(Workspace work, int[] steps, int from, int to, int at) {
    stepBack(work, steps, from, to, at);
    ManyStateLanes.countTransitions(work, at, to - from);
  }

  private static void stepBack(Workspace work, int[] steps, int from, int to, int at) {
    double[] theta = work.theta;
    double[] alpha = work.alpha;
    double[] sums = work.sums;
    DoubleVector p00 = fromArray(SPECIES, theta, 0);
    DoubleVector p01 = fromArray(SPECIES, theta, LANES);
    DoubleVector p02 = fromArray(SPECIES, theta, 2 * LANES);
    DoubleVector p03 = fromArray(SPECIES, theta, 3 * LANES);
    DoubleVector p10 = fromArray(SPECIES, theta, 4 * LANES);
    DoubleVector p11 = fromArray(SPECIES, theta, 5 * LANES);
    DoubleVector p12 = fromArray(SPECIES, theta, 6 * LANES);
    DoubleVector p13 = fromArray(SPECIES, theta, 7 * LANES);
    DoubleVector p20 = fromArray(SPECIES, theta, 8 * LANES);
    DoubleVector p21 = fromArray(SPECIES, theta, 9 * LANES);
    DoubleVector p22 = fromArray(SPECIES, theta, 10 * LANES);
    DoubleVector p23 = fromArray(SPECIES, theta, 11 * LANES);
    DoubleVector p30 = fromArray(SPECIES, theta, 12 * LANES);
    DoubleVector p31 = fromArray(SPECIES, theta, 13 * LANES);
    DoubleVector p32 = fromArray(SPECIES, theta, 14 * LANES);
    DoubleVector p33 = fromArray(SPECIES, theta, 15 * LANES);
    DoubleVector b0 = fromArray(SPECIES, work.beta, 0);
    DoubleVector b1 = fromArray(SPECIES, work.beta, LANES);
    DoubleVector b2 = fromArray(SPECIES, work.beta, 2 * LANES);
    DoubleVector b3 = fromArray(SPECIES, work.beta, 3 * LANES);
    for (int t = to - 1, row = (t - from) * WIDTH; t >= from; t--, row -= WIDTH) {
      int q = (STATES + steps[t]) * WIDTH;
      int next = at + row + WIDTH;
      fromArray(SPECIES, sums, q).add(fromArray(SPECIES, alpha, next).mul(b0)).intoArray(sums, q);
      fromArray(SPECIES, sums, q + LANES)
          .add(fromArray(SPECIES, alpha, next + LANES).mul(b1))
          .intoArray(sums, q + LANES);
      fromArray(SPECIES, sums, q + 2 * LANES)
          .add(fromArray(SPECIES, alpha, next + 2 * LANES).mul(b2))
          .intoArray(sums, q + 2 * LANES);
      fromArray(SPECIES, sums, q + 3 * LANES)
          .add(fromArray(SPECIES, alpha, next + 3 * LANES).mul(b3))
          .intoArray(sums, q + 3 * LANES);
      DoubleVector ahead0 = b0.mul(fromArray(SPECIES, theta, q));
      DoubleVector ahead1 = b1.mul(fromArray(SPECIES, theta, q + LANES));
      DoubleVector ahead2 = b2.mul(fromArray(SPECIES, theta, q + 2 * LANES));
      DoubleVector ahead3 = b3.mul(fromArray(SPECIES, theta, q + 3 * LANES));
      ahead0.intoArray(work.scratch, row);
      ahead1.intoArray(work.scratch, row + LANES);
      ahead2.intoArray(work.scratch, row + 2 * LANES);
      ahead3.intoArray(work.scratch, row + 3 * LANES);
      b0 = ahead0.mul(p00).add(ahead1.mul(p01)).add(ahead2.mul(p02)).add(ahead3.mul(p03));
      b1 = ahead0.mul(p10).add(ahead1.mul(p11)).add(ahead2.mul(p12)).add(ahead3.mul(p13));
      b2 = ahead0.mul(p20).add(ahead1.mul(p21)).add(ahead2.mul(p22)).add(ahead3.mul(p23));
      b3 = ahead0.mul(p30).add(ahead1.mul(p31)).add(ahead2.mul(p32)).add(ahead3.mul(p33));
    }
    b0.intoArray(work.beta, 0);
    b1.intoArray(work.beta, LANES);
    b2.intoArray(work.beta, 2 * LANES);
    b3.intoArray(work.beta, 3 * LANES);
  }

  @Override
  public void end(Workspace work) {
    work.multiplyTransitionsByP();
  }
}
