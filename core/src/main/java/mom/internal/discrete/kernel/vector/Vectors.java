package mom.internal.discrete.kernel.vector;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Vectors of the processor's own width. One width only, so that the JIT can inline every call.
 *
 * <p>The kernels call the Vector API directly, and pass no vector to a method of their own. The JIT
 * stops inlining ordinary methods into a long one, and each vector that crosses a call is
 * allocated.
 */
final class Vectors {
  static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  private Vectors() {}
}
