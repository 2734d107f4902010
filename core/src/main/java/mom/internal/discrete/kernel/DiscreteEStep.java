package mom.internal.discrete.kernel;

import java.util.List;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.discrete.pairs.Segment;
import mom.internal.em.BoundaryMessages;
import mom.internal.em.EStep;
import mom.internal.em.Shard;

/**
 * The E-step on symbols, whose sufficient statistics are expected counts. It runs on the calling
 * thread's kernels.
 */
public record DiscreteEStep(ParameterLayout layout) implements EStep {
  @Override
  public double[][] statistics(Shard shard, double[][] parameters) {
    return shard instanceof RepeatedShard repeated
        ? repeated.counts(layout, parameters)
        : ExpectedCounts.ofThread().counts(layout, (PairShard) shard, parameters);
  }

  @Override
  public double[][] statistics(Shard chunk, double[][] parameters, BoundaryMessages[] boundaries) {
    return ExpectedCounts.ofThread().counts(layout, segments(chunk), parameters, boundaries);
  }

  @Override
  public double[][] transfers(Shard chunk, double[][] parameters) {
    return ExpectedCounts.ofThread().transfers(layout, segments(chunk), parameters);
  }

  private static List<Segment> segments(Shard chunk) {
    return ((PairShard) chunk).sequences().get(0);
  }
}
