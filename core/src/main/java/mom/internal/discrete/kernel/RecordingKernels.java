package mom.internal.discrete.kernel;

import java.util.Optional;

/** Records whether scalar or vector kernels ran, since a vector set hands out scalar ones too. */
final class RecordingKernels implements KernelSet {
  private final KernelSet kernels;
  private final String reason;
  private volatile boolean scalarUsed;
  private volatile boolean vectorUsed;

  /** The reason says why this set was chosen. */
  RecordingKernels(KernelSet kernels, String reason) {
    this.kernels = kernels;
    this.reason = reason;
  }

  @Override
  public Kernel kernel(int states, int batchSize) {
    return noted(kernels.kernel(states, batchSize));
  }

  @Override
  public Products products(int batchSize) {
    return noted(kernels.products(batchSize));
  }

  @Override
  public void expect(int states, long steps) {
    kernels.expect(states, steps);
  }

  private <K> K noted(K kernel) {
    // Each flag is written once, because all threads share them.
    if (!vectorUsed) {
      if (!isScalar(kernel)) {
        vectorUsed = true;
      } else if (!scalarUsed) {
        scalarUsed = true;
      }
    }
    return kernel;
  }

  /** The classes that use the Vector API have a package of their own. */
  private static boolean isScalar(Object kernel) {
    return kernel.getClass().getPackageName().equals(ScalarKernels.class.getPackageName());
  }

  Optional<String> used() {
    if (vectorUsed) {
      return Optional.of("vector (" + reason + ")");
    } else if (!scalarUsed) {
      return Optional.empty();
    }
    String why =
        kernels instanceof ScalarKernels
            ? reason
            : "too little work or too few restarts for vectors";
    return Optional.of("scalar (" + why + ")");
  }
}
