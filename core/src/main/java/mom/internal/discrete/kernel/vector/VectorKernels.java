package mom.internal.discrete.kernel.vector;

import mom.internal.discrete.kernel.Kernel;
import mom.internal.discrete.kernel.KernelSet;
import mom.internal.discrete.kernel.Kernels;
import mom.internal.discrete.kernel.Products;

/** Puts candidates in lanes where there are enough of them. The thresholds are measured. */
public final class VectorKernels implements KernelSet {
  /** With more, states in lanes are about as fast, and keep the weights of one candidate only. */
  private static final int MOST_STATES_IN_CANDIDATE_LANES = 16;

  private final KernelSet scalar = Kernels.scalar();
  private final Kernel twoStateLanes = new TwoStateLanes();
  private final Kernel fourStateLanes = new FourStateLanes();
  private final Kernel candidateLanes = new CandidateLanes();
  private final Kernel stateLanes = new StateLanes();
  private final Products products = new LaneProducts();

  @Override
  public Kernel kernel(int states, int candidates) {
    if (states <= FourStateLanes.STATES) {
      Kernel lanes = states == 2 ? twoStateLanes : fourStateLanes;
      return candidates > 2 ? lanes : scalar.kernel(states, candidates);
    }
    boolean fillsLanes = 4 * candidates >= 3 * Vectors.LANES;
    return fillsLanes && states <= MOST_STATES_IN_CANDIDATE_LANES ? candidateLanes : stateLanes;
  }

  @Override
  public Products products(int candidates) {
    return candidates > 1 ? products : scalar.products(candidates);
  }
}
