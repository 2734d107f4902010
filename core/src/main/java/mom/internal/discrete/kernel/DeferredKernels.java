package mom.internal.discrete.kernel;

import mom.internal.em.KernelChoice;

/**
 * Hands out scalar kernels until the process has done enough work to pay for compiling, and vector
 * ones after that.
 */
final class DeferredKernels implements KernelSet {
  private volatile KernelSet current = Kernels.scalar();
  private double expectedNanos;

  @Override
  public Kernel kernel(int states, int batchSize) {
    return current.kernel(states, batchSize);
  }

  @Override
  public Products products(int batchSize) {
    return current.products(batchSize);
  }

  @Override
  public void expect(int states, long steps) {
    if (current instanceof ScalarKernels) {
      add(steps * scalarNanosPerStep(states));
    }
  }

  private synchronized void add(double nanos) {
    expectedNanos += nanos;
    if (expectedNanos >= KernelChoice.DEFERRED_NANOS) {
      current = Kernels.vector();
    }
  }

  private static double scalarNanosPerStep(int states) {
    return states == 2 ? 5 : states <= FourStateKernel.STATES ? 13 : 15 + 0.8 * states * states;
  }
}
