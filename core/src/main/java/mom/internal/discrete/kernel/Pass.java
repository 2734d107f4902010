package mom.internal.discrete.kernel;

import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.discrete.pairs.Segment;

/**
 * Forward and backward sweeps for a few parameter vectors at once, one in each lane. A boundary is
 * an array of logarithms by lane, then state. A lane's result never depends on the other lanes.
 */
interface Pass {
  /** Loads {@code count} parameter vectors, one in each lane, and zeroes their counts. */
  void load(
      ParameterLayout layout, double[][] parameterVectors, double[][] counts, int from, int count);

  /** Turns the forward weights before a segment (unused if it opens) into those after it. */
  void forward(Segment segment, double[] boundary);

  /**
   * Must follow {@link #forward} on the same segment: adds its expected counts, and turns the
   * backward weights after it into those before it, both known only up to a factor.
   */
  void backward(Segment segment, double[] boundary);

  /** Completes the counts. Their last slot gets any part of ln L that the boundaries left out. */
  void finish();
}
