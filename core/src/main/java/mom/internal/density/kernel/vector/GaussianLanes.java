package mom.internal.density.kernel.vector;

import static mom.internal.density.kernel.GaussianWorkspace.COEFFICIENTS;
import static mom.internal.density.kernel.GaussianWorkspace.CONSTANTS;
import static mom.internal.density.kernel.GaussianWorkspace.MU;
import static mom.internal.density.kernel.vector.VectorMath.LANES;
import static mom.internal.density.kernel.vector.VectorMath.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import mom.internal.density.kernel.GaussianKernel;
import mom.internal.density.kernel.GaussianWorkspace;

/**
 * The scalar kernel, step for step, with a parameter vector in each lane. It has no helper methods,
 * because a vector that crosses a call that is not inlined is put on the heap.
 */
final class GaussianLanes implements GaussianKernel {
  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void compare(GaussianWorkspace work, double[][] variables) {
    double[] theta = work.theta;
    double[] scored = variables[0];
    DoubleVector constant0 = DoubleVector.fromArray(SPECIES, theta, CONSTANTS * LANES);
    DoubleVector constant1 = DoubleVector.fromArray(SPECIES, theta, (CONSTANTS + 1) * LANES);
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int t = 0; t < scored.length; t++) {
      DoubleVector z0 = DoubleVector.zero(SPECIES);
      DoubleVector z1 = z0;
      for (int i = 0, at = COEFFICIENTS * LANES; i < variables.length; i++, at += 2 * LANES) {
        z0 = z0.add(DoubleVector.fromArray(SPECIES, theta, at).mul(variables[i][t]));
        z1 = z1.add(DoubleVector.fromArray(SPECIES, theta, at + LANES).mul(variables[i][t]));
      }
      DoubleVector log0 = constant0.mul(scored[t]).sub(z0.mul(z0).mul(0.5));
      DoubleVector log1 = constant1.mul(scored[t]).sub(z1.mul(z1).mul(0.5));
      DoubleVector difference = log0.sub(log1);
      difference.intoArray(work.density0, t * LANES);
      difference.abs().neg().intoArray(work.density1, t * LANES);
      sum = sum.add(log0.max(log1));
    }
    sum.intoArray(work.sums, 0);
  }

  @Override
  public void forward(GaussianWorkspace work, int from, int to) {
    double[] theta = work.theta;
    DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector p00 = DoubleVector.fromArray(SPECIES, theta, 0);
    DoubleVector p01 = DoubleVector.fromArray(SPECIES, theta, LANES);
    DoubleVector p10 = DoubleVector.fromArray(SPECIES, theta, 2 * LANES);
    DoubleVector p11 = DoubleVector.fromArray(SPECIES, theta, 3 * LANES);
    DoubleVector alpha0 = DoubleVector.fromArray(SPECIES, theta, MU * LANES);
    DoubleVector alpha1 = DoubleVector.fromArray(SPECIES, theta, (MU + 1) * LANES);
    for (int block = 0, t = from; t < to; block++) {
      for (int end = Math.min(to, t + BLOCK); t < end; t++) {
        int at = t * LANES;
        VectorMask<Double> below = DoubleVector.fromArray(SPECIES, work.density0, at).lt(0.0);
        DoubleVector lesser = DoubleVector.fromArray(SPECIES, work.density1, at);
        DoubleVector density0 = one.blend(lesser, below);
        DoubleVector density1 = lesser.blend(one, below);
        density0.intoArray(work.density0, at);
        density1.intoArray(work.density1, at);
        alpha0.intoArray(work.weight0, at);
        alpha1.intoArray(work.weight1, at);
        DoubleVector next0 = alpha0.mul(p00).add(alpha1.mul(p10)).mul(density0);
        alpha1 = alpha0.mul(p01).add(alpha1.mul(p11)).mul(density1);
        alpha0 = next0;
      }
      DoubleVector factor = one.div(alpha0.add(alpha1));
      factor.intoArray(work.factors, block * LANES);
      alpha0 = alpha0.mul(factor);
      alpha1 = alpha1.mul(factor);
      int last = (t - 1) * LANES;
      DoubleVector.fromArray(SPECIES, work.density0, last)
          .mul(factor)
          .intoArray(work.density0, last);
      DoubleVector.fromArray(SPECIES, work.density1, last)
          .mul(factor)
          .intoArray(work.density1, last);
    }
  }

  @Override
  public void backward(GaussianWorkspace work, int from, int to) {
    double[] theta = work.theta;
    DoubleVector p00 = DoubleVector.fromArray(SPECIES, theta, 0);
    DoubleVector p01 = DoubleVector.fromArray(SPECIES, theta, LANES);
    DoubleVector p10 = DoubleVector.fromArray(SPECIES, theta, 2 * LANES);
    DoubleVector p11 = DoubleVector.fromArray(SPECIES, theta, 3 * LANES);
    DoubleVector beta0 = DoubleVector.broadcast(SPECIES, 1.0);
    DoubleVector beta1 = beta0;
    DoubleVector n00 = DoubleVector.zero(SPECIES);
    DoubleVector n01 = n00;
    DoubleVector n10 = n00;
    DoubleVector n11 = n00;
    for (int t = to - 1; t >= from; t--) {
      int at = t * LANES;
      DoubleVector later0 = beta0.mul(DoubleVector.fromArray(SPECIES, work.density0, at));
      DoubleVector later1 = beta1.mul(DoubleVector.fromArray(SPECIES, work.density1, at));
      DoubleVector step00 = p00.mul(later0);
      DoubleVector step01 = p01.mul(later1);
      DoubleVector step10 = p10.mul(later0);
      DoubleVector step11 = p11.mul(later1);
      beta0 = step00.add(step01);
      beta1 = step10.add(step11);
      DoubleVector alpha0 = DoubleVector.fromArray(SPECIES, work.weight0, at);
      DoubleVector alpha1 = DoubleVector.fromArray(SPECIES, work.weight1, at);
      step00 = step00.mul(alpha0);
      step01 = step01.mul(alpha0);
      step10 = step10.mul(alpha1);
      step11 = step11.mul(alpha1);
      n00 = n00.add(step00);
      n01 = n01.add(step01);
      n10 = n10.add(step10);
      n11 = n11.add(step11);
      step00.add(step10).intoArray(work.weight0, at);
      step01.add(step11).intoArray(work.weight1, at);
    }
    n00.intoArray(work.sums, 0);
    n01.intoArray(work.sums, LANES);
    n10.intoArray(work.sums, 2 * LANES);
    n11.intoArray(work.sums, 3 * LANES);
    beta0.intoArray(work.sums, MU * LANES);
    beta1.intoArray(work.sums, (MU + 1) * LANES);
    for (int i = MU * LANES; i < (MU + 2) * LANES; i++) {
      work.sums[i] *= theta[i];
    }
  }

  @Override
  public void sumProducts(GaussianWorkspace work, double[] a, double[] b, int rows) {
    DoubleVector sum0 = DoubleVector.zero(SPECIES);
    DoubleVector sum1 = sum0;
    for (int t = 0; t < rows; t++) {
      double product = a[t] * b[t];
      sum0 = sum0.add(DoubleVector.fromArray(SPECIES, work.weight0, t * LANES).mul(product));
      sum1 = sum1.add(DoubleVector.fromArray(SPECIES, work.weight1, t * LANES).mul(product));
    }
    sum0.intoArray(work.sums, 0);
    sum1.intoArray(work.sums, LANES);
  }
}
