package mom.internal.discrete.kernel;

/** The kernels that every JVM can run. */
final class ScalarKernels implements KernelSet {
  private final Kernel twoStates = new TwoStateKernel();
  private final Kernel fourStates = new FourStateKernel();
  private final Kernel anyStates = new ScalarKernel();
  private final Products products = new ScalarProducts();

  @Override
  public Kernel kernel(int states, int batchSize) {
    return states == 2 ? twoStates : states <= FourStateKernel.STATES ? fourStates : anyStates;
  }

  @Override
  public Products products(int batchSize) {
    return products;
  }
}
