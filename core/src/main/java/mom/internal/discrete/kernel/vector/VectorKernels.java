package mom.internal.discrete.kernel.vector;

import mom.internal.discrete.kernel.Kernel;
import mom.internal.discrete.kernel.KernelSet;
import mom.internal.discrete.kernel.Kernels;
import mom.internal.discrete.kernel.Products;

/** Puts parameter vectors in lanes where there are enough of them. The thresholds are measured. */
public final class VectorKernels implements KernelSet {
  /** Above this, {@link StateLanes} is about as fast and needs the memory of one lane only. */
  private static final int MOST_STATES_IN_MANY_STATE_LANES = 16;

  private final KernelSet scalar = Kernels.scalar();
  private final Kernel twoStateLanes = new TwoStateLanes();
  private final Kernel fourStateLanes = new FourStateLanes();
  private final Kernel manyStateLanes = new ManyStateLanes();
  private final Kernel stateLanes = new StateLanes();
  private final Products products = new LaneProducts();

  @Override
  public Kernel kernel(int states, int batchSize) {
    if (states <= FourStateLanes.STATES) {
      Kernel lanes = states == 2 ? twoStateLanes : fourStateLanes;
      return batchSize > 2 ? lanes : scalar.kernel(states, batchSize);
    }
    boolean fillsLanes = 4 * batchSize >= 3 * Vectors.LANES;
    return fillsLanes && states <= MOST_STATES_IN_MANY_STATE_LANES ? manyStateLanes : stateLanes;
  }

  @Override
  public Products products(int batchSize) {
    return batchSize > 1 ? products : scalar.products(batchSize);
  }
}
