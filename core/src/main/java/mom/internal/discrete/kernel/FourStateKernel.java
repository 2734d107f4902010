package mom.internal.discrete.kernel;

/** {@link ScalarKernel} for up to four states, whose p and weights stay in registers. */
final class FourStateKernel implements Kernel {
  static final int STATES = 4;

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public int stride(int states) {
    return STATES;
  }

  @Override
  public void forward(Workspace work, int[] steps, int from, int to, int at) {
    double[] theta = work.theta;
    double[] alpha = work.alpha;
    double p00 = theta[0];
    double p01 = theta[1];
    double p02 = theta[2];
    double p03 = theta[3];
    double p10 = theta[4];
    double p11 = theta[5];
    double p12 = theta[6];
    double p13 = theta[7];
    double p20 = theta[8];
    double p21 = theta[9];
    double p22 = theta[10];
    double p23 = theta[11];
    double p30 = theta[12];
    double p31 = theta[13];
    double p32 = theta[14];
    double p33 = theta[15];
    double a0 = alpha[at];
    double a1 = alpha[at + 1];
    double a2 = alpha[at + 2];
    double a3 = alpha[at + 3];
    for (int t = from, next = at + STATES; t < to; t++, next += STATES) {
      int q = (STATES + steps[t]) * STATES;
      double predicted0 = a0 * p00 + a1 * p10 + a2 * p20 + a3 * p30;
      double predicted1 = a0 * p01 + a1 * p11 + a2 * p21 + a3 * p31;
      double predicted2 = a0 * p02 + a1 * p12 + a2 * p22 + a3 * p32;
      double predicted3 = a0 * p03 + a1 * p13 + a2 * p23 + a3 * p33;
      a0 = predicted0 * theta[q];
      a1 = predicted1 * theta[q + 1];
      a2 = predicted2 * theta[q + 2];
      a3 = predicted3 * theta[q + 3];
      alpha[next] = a0;
      alpha[next + 1] = a1;
      alpha[next + 2] = a2;
      alpha[next + 3] = a3;
    }
  }

  @Override
  public void backward(Workspace work, int[] steps, int from, int to, int at) {
    double[] theta = work.theta;
    double[] alpha = work.alpha;
    double[] sums = work.sums;
    double[] scratch = work.scratch;
    double p00 = theta[0];
    double p01 = theta[1];
    double p02 = theta[2];
    double p03 = theta[3];
    double p10 = theta[4];
    double p11 = theta[5];
    double p12 = theta[6];
    double p13 = theta[7];
    double p20 = theta[8];
    double p21 = theta[9];
    double p22 = theta[10];
    double p23 = theta[11];
    double p30 = theta[12];
    double p31 = theta[13];
    double p32 = theta[14];
    double p33 = theta[15];
    double b0 = work.beta[0];
    double b1 = work.beta[1];
    double b2 = work.beta[2];
    double b3 = work.beta[3];
    for (int t = to - 1, row = (t - from) * STATES; t >= from; t--, row -= STATES) {
      int q = (STATES + steps[t]) * STATES;
      int next = at + row + STATES;
      sums[q] += alpha[next] * b0;
      sums[q + 1] += alpha[next + 1] * b1;
      sums[q + 2] += alpha[next + 2] * b2;
      sums[q + 3] += alpha[next + 3] * b3;
      double ahead0 = b0 * theta[q];
      double ahead1 = b1 * theta[q + 1];
      double ahead2 = b2 * theta[q + 2];
      double ahead3 = b3 * theta[q + 3];
      scratch[row] = ahead0;
      scratch[row + 1] = ahead1;
      scratch[row + 2] = ahead2;
      scratch[row + 3] = ahead3;
      b0 = ahead0 * p00 + ahead1 * p01 + ahead2 * p02 + ahead3 * p03;
      b1 = ahead0 * p10 + ahead1 * p11 + ahead2 * p12 + ahead3 * p13;
      b2 = ahead0 * p20 + ahead1 * p21 + ahead2 * p22 + ahead3 * p23;
      b3 = ahead0 * p30 + ahead1 * p31 + ahead2 * p32 + ahead3 * p33;
    }
    work.beta[0] = b0;
    work.beta[1] = b1;
    work.beta[2] = b2;
    work.beta[3] = b3;
    ScalarKernel.countTransitions(work, at, to - from);
  }

  @Override
  public void end(Workspace work) {
    work.multiplyTransitionsByP();
  }
}
