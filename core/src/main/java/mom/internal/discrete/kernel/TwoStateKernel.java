package mom.internal.discrete.kernel;

/**
 * One candidate with two states, all in registers. It multiplies p by q first, which is more work,
 * but leaves each step only one product and one sum to wait for.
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
      double move00 = p00 * q0 * b0;
      double move01 = p01 * q1 * b1;
      double move10 = p10 * q0 * b0;
      double move11 = p11 * q1 * b1;
      b0 = move00 + move01;
      b1 = move10 + move11;
      move00 *= alpha[now];
      move01 *= alpha[now];
      move10 *= alpha[now + 1];
      move11 *= alpha[now + 1];
      n00 += move00;
      n01 += move01;
      n10 += move10;
      n11 += move11;
      sums[q] += move00 + move10;
      sums[q + 1] += move01 + move11;
    }
    sums[0] = n00;
    sums[1] = n01;
    sums[2] = n10;
    sums[3] = n11;
    work.beta[0] = b0;
    work.beta[1] = b1;
  }
}
