package mom.internal.discrete.kernel;

/**
 * One parameter vector with two states, all in registers. It multiplies p by q first. That is more
 * arithmetic, but only one product and one sum then depend on the step before.
 */
final class TwoStateKernel implements Kernel {
  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public int stride(int states) {
    return 2;
  }

  @Override
  public void forward(Workspace work, int[] steps, int from, int to, int at) {
    double[] theta = work.theta;
    double[] alpha = work.alpha;
    double p00 = theta[0];
    double p01 = theta[1];
    double p10 = theta[2];
    double p11 = theta[3];
    double a0 = alpha[at];
    double a1 = alpha[at + 1];
    for (int t = from, next = at + 2; t < to; t++, next += 2) {
      int q = 4 + 2 * steps[t];
      double q0 = theta[q];
      double q1 = theta[q + 1];
      double next0 = a0 * (p00 * q0) + a1 * (p10 * q0);
      a1 = a0 * (p01 * q1) + a1 * (p11 * q1);
      a0 = next0;
      alpha[next] = a0;
      alpha[next + 1] = a1;
    }
  }

  @Override
  public void backward(Workspace work, int[] steps, int from, int to, int at) {
    double[] theta = work.theta;
    double[] alpha = work.alpha;
    double[] sums = work.sums;
    double p00 = theta[0];
    double p01 = theta[1];
    double p10 = theta[2];
    double p11 = theta[3];
    double n00 = sums[0];
    double n01 = sums[1];
    double n10 = sums[2];
    double n11 = sums[3];
    double b0 = work.beta[0];
    double b1 = work.beta[1];
    for (int t = to - 1, now = at + 2 * (t - from); t >= from; t--, now -= 2) {
      int q = 4 + 2 * steps[t];
      double q0 = theta[q];
      double q1 = theta[q + 1];
      double transition00 = p00 * q0 * b0;
      double transition01 = p01 * q1 * b1;
      double transition10 = p10 * q0 * b0;
      double transition11 = p11 * q1 * b1;
      b0 = transition00 + transition01;
      b1 = transition10 + transition11;
      transition00 *= alpha[now];
      transition01 *= alpha[now];
      transition10 *= alpha[now + 1];
      transition11 *= alpha[now + 1];
      n00 += transition00;
      n01 += transition01;
      n10 += transition10;
      n11 += transition11;
      sums[q] += transition00 + transition10;
      sums[q + 1] += transition01 + transition11;
    }
    sums[0] = n00;
    sums[1] = n01;
    sums[2] = n10;
    sums[3] = n11;
    work.beta[0] = b0;
    work.beta[1] = b1;
  }
}
