package mom.internal.discrete.kernel;

/** Offers the fastest of some kernels for a batch, which may take several turns. Thread-safe. */
public interface KernelSet {
  Kernel kernel(int states, int candidates);

  Products products(int candidates);

  /** Hears of work that is about to begin: steps of a direct kernel, over all candidates. */
  default void expect(int states, long steps) {}
}
