package mom.internal.em;

import java.io.Serializable;

/**
 * Forward-backward on a shard, for a batch of parameter vectors. It is small, because it travels to
 * the executors in every round.
 *
 * <p>A vector's statistics have the same bits in any batch. They add up across shards, and their
 * last entry is the log-likelihood.
 */
public interface EStep extends Serializable {
  /** Returns the sufficient statistics under each parameter vector. */
  double[][] statistics(Shard shard, double[][] parameters);

  /** Returns the statistics on one chunk of a {@linkplain Shard#split split} series. */
  default double[][] statistics(Shard chunk, double[][] parameters, BoundaryMessages[] boundaries) {
    throw new UnsupportedOperationException("this family splits no series");
  }

  /**
   * Returns, in logarithms and row by row, the matrix by which a chunk multiplies the forward
   * weights. A series' first chunk has one row.
   */
  default double[][] transfers(Shard chunk, double[][] parameters) {
    throw new UnsupportedOperationException("this family splits no series");
  }
}
