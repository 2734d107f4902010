package mom.internal.discrete.kernel;

/**
 * Chooses the fastest kernel for a batch of parameter vectors. A kernel with fewer lanes than the
 * batch is run several times. Thread-safe.
 */
public interface KernelSet {
  Kernel kernel(int states, int batchSize);

  Products products(int batchSize);

  /** Announces coming work, in uncompressed steps summed over the parameter vectors. */
  default void expect(int states, long steps) {}
}
