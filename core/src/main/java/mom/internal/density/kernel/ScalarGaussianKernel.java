package mom.internal.density.kernel;

import static mom.internal.density.kernel.GaussianWorkspace.COEFFICIENTS;
import static mom.internal.density.kernel.GaussianWorkspace.CONSTANTS;
import static mom.internal.density.kernel.GaussianWorkspace.MU;

/** One parameter vector at a time, in plain Java. */
final class ScalarGaussianKernel implements GaussianKernel {
  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void compare(GaussianWorkspace work, double[][] variables) {
    double[] theta = work.theta;
    double[] scored = variables[0];
    double[] z0 = work.weight0;
    double[] z1 = work.weight1;
    Loops.affine(z0, 0, theta[COEFFICIENTS], scored, scored.length);
    Loops.affine(z1, 0, theta[COEFFICIENTS + 1], scored, scored.length);
    for (int i = 1; i < variables.length; i++) {
      Loops.addMultiple(z0, theta[COEFFICIENTS + 2 * i], variables[i], scored.length);
      Loops.addMultiple(z1, theta[COEFFICIENTS + 2 * i + 1], variables[i], scored.length);
    }
    double sum = 0;
    for (int t = 0; t < scored.length; t++) {
      double log0 = theta[CONSTANTS] * scored[t] - z0[t] * z0[t] * 0.5;
      double log1 = theta[CONSTANTS + 1] * scored[t] - z1[t] * z1[t] * 0.5;
      work.density0[t] = log0 - log1;
      work.density1[t] = -Math.abs(log0 - log1);
      sum += Math.max(log0, log1);
    }
    work.sums[0] = sum;
  }

  @Override
  public void forward(GaussianWorkspace work, int from, int to) {
    double[] theta = work.theta;
    double alpha0 = theta[MU];
    double alpha1 = theta[MU + 1];
    // A table, because a processor cannot predict which state has the greater density.
    double[] densities = {1, 0};
    for (int block = 0, t = from; t < to; block++) {
      for (int end = Math.min(to, t + BLOCK); t < end; t++) {
        int below = (int) (Double.doubleToRawLongBits(work.density0[t]) >>> 63);
        densities[1] = work.density1[t];
        work.density0[t] = densities[below];
        work.density1[t] = densities[1 - below];
        work.weight0[t] = alpha0;
        work.weight1[t] = alpha1;
        double next0 = (alpha0 * theta[0] + alpha1 * theta[2]) * work.density0[t];
        alpha1 = (alpha0 * theta[1] + alpha1 * theta[3]) * work.density1[t];
        alpha0 = next0;
      }
      double factor = 1 / (alpha0 + alpha1);
      work.factors[block] = factor;
      alpha0 *= factor;
      alpha1 *= factor;
      work.density0[t - 1] *= factor;
      work.density1[t - 1] *= factor;
    }
  }

  @Override
  public void backward(GaussianWorkspace work, int from, int to) {
    double[] theta = work.theta;
    double beta0 = 1;
    double beta1 = 1;
    double n00 = 0;
    double n01 = 0;
    double n10 = 0;
    double n11 = 0;
    for (int t = to - 1; t >= from; t--) {
      double later0 = beta0 * work.density0[t];
      double later1 = beta1 * work.density1[t];
      double step00 = theta[0] * later0;
      double step01 = theta[1] * later1;
      double step10 = theta[2] * later0;
      double step11 = theta[3] * later1;
      beta0 = step00 + step01;
      beta1 = step10 + step11;
      step00 *= work.weight0[t];
      step01 *= work.weight0[t];
      step10 *= work.weight1[t];
      step11 *= work.weight1[t];
      n00 += step00;
      n01 += step01;
      n10 += step10;
      n11 += step11;
      work.weight0[t] = step00 + step10;
      work.weight1[t] = step01 + step11;
    }
    work.sums[0] = n00;
    work.sums[1] = n01;
    work.sums[2] = n10;
    work.sums[3] = n11;
    work.sums[MU] = theta[MU] * beta0;
    work.sums[MU + 1] = theta[MU + 1] * beta1;
  }

  @Override
  public void sumProducts(GaussianWorkspace work, double[] a, double[] b, int rows) {
    double sum0 = 0;
    double sum1 = 0;
    for (int t = 0; t < rows; t++) {
      double product = a[t] * b[t];
      sum0 += work.weight0[t] * product;
      sum1 += work.weight1[t] * product;
    }
    work.sums[0] = sum0;
    work.sums[1] = sum1;
  }
}
