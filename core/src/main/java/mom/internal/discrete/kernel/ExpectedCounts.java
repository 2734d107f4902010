package mom.internal.discrete.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.discrete.pairs.Segment;
import mom.internal.em.BoundaryMessages;

/**
 * The E-step: expected counts and log-likelihood of parameter vectors on a shard. A parameter
 * vector's result has the same bits in any batch and on any kernel. It owns the workspaces, and
 * allocates nothing once they have grown, except on the slow path. Not thread-safe.
 */
public final class ExpectedCounts {
  private static final ThreadLocal<ExpectedCounts> OF_THREAD =
      ThreadLocal.withInitial(() -> new ExpectedCounts(Kernels.best()));

  /** A gap that needs more weights than this in each lane is crossed in a single lane. */
  private static final int MOST_GAP_CELLS = 1 << 19;

  private final KernelSet kernels;
  private final ForwardBackward forwardBackward = new ForwardBackward();
  private final CompressedKernel tokenKernel = new CompressedKernel();
  private final ScaledPass compressed = new ScaledPass();
  private final ScaledPass direct = new ScaledPass();
  private final Pass slow = new LogPass();

  public ExpectedCounts(KernelSet kernels) {
    this.kernels = kernels;
  }

  /** Returns the calling thread's own instance, on the best kernels. */
  public static ExpectedCounts ofThread() {
    return OF_THREAD.get();
  }

  /** Returns each parameter vector's counts. Those of an impossible one hold minus infinity. */
  public double[][] counts(ParameterLayout layout, PairShard shard, double[][] parameterVectors) {
    double[][] counts = new double[parameterVectors.length][];
    for (int i = 0; i < counts.length; i++) {
      counts[i] = new double[layout.size() + 1];
    }
    fill(layout, shard, parameterVectors, counts);
    return counts;
  }

  /** As {@link #counts}, into arrays that may be reused. */
  public void fill(
      ParameterLayout layout, PairShard shard, double[][] parameterVectors, double[][] counts) {
    CompressedSequences tokens = shard.tokens(layout.states()).orElse(null);
    kernels.expect(
        layout.states(),
        parameterVectors.length * (tokens == null ? shard.steps() : tokens.cost()));
    if (tokens == null) {
      fillDirectly(layout, shard, parameterVectors, counts, 0, parameterVectors.length);
      return;
    }
    int from = 0;
    while (from < parameterVectors.length) {
      boolean mixes = Scale.mixes(layout, parameterVectors[from]);
      int to = from + 1;
      while (to < parameterVectors.length && Scale.mixes(layout, parameterVectors[to]) == mixes) {
        to++;
      }
      if (mixes) {
        fillByTokens(layout, shard, tokens, parameterVectors, counts, from, to);
      } else {
        fillDirectly(layout, shard, parameterVectors, counts, from, to);
      }
      from = to;
    }
  }

  private void fillByTokens(
      ParameterLayout layout,
      PairShard shard,
      CompressedSequences tokens,
      double[][] parameterVectors,
      double[][] counts,
      int first,
      int end) {
    for (int from = first; from < end; from += compressed.lanes()) {
      int batch = batch(layout, shard.largestGapRows(), end - from);
      compressed.on(tokenKernel.on(tokens, kernels.products(batch)));
      int count = Math.min(compressed.lanes(), end - from);
      forwardBackward.count(
          compressed, layout, tokens.sequences(), parameterVectors, counts, from, count);
      for (int lane = 0; lane < count; lane++) {
        if (!compressed.trusted(lane)) {
          fillDirectly(layout, shard, parameterVectors, counts, from + lane, from + lane + 1);
        }
      }
    }
  }

  private void fillDirectly(
      ParameterLayout layout,
      PairShard shard,
      double[][] parameterVectors,
      double[][] counts,
      int first,
      int end) {
    for (int from = first; from < end; from += direct.lanes()) {
      int count = chooseDirectKernel(layout, shard.largestGapRows(), end - from);
      forwardBackward.count(
          direct, layout, shard.sequences(), parameterVectors, counts, from, count);
      for (int lane = 0; lane < count; lane++) {
        if (!direct.trusted(lane)) {
          forwardBackward.count(
              slow, layout, shard.sequences(), parameterVectors, counts, from + lane, 1);
        }
      }
    }
  }

  /**
   * Chooses the kernel for the parameter vectors that are waiting, and returns how many it takes.
   */
  private int chooseDirectKernel(ParameterLayout layout, long gapRows, int waiting) {
    Kernel kernel = kernels.kernel(layout.states(), batch(layout, gapRows, waiting));
    return Math.min(waiting, direct.on(kernel).lanes());
  }

  private static int batch(ParameterLayout layout, long gapRows, int waiting) {
    return gapRows * layout.states() > MOST_GAP_CELLS ? 1 : waiting;
  }

  /**
   * Returns for each parameter vector the logarithms of the matrix that a chunk of a sequence
   * multiplies the forward weights by, row by row. An opening chunk has one row.
   */
  public double[][] transfers(
      ParameterLayout layout, List<Segment> chunk, double[][] parameterVectors) {
    int each = chunk.get(0).opens() ? 1 : layout.states();
    double[][] transfers = new double[parameterVectors.length][each * layout.states()];
    boolean[] done = new boolean[parameterVectors.length * each];
    kernels.expect(layout.states(), done.length * PairShard.steps(chunk));
    long gapRows = StepBlocks.largestGapRows(List.of(chunk));
    // Without a backward pass, harmful underflow goes unnoticed unless p mixes.
    int[] mixing =
        IntStream.range(0, done.length)
            .filter(row -> Scale.mixes(layout, parameterVectors[row / each]))
            .toArray();
    for (int from = 0; from < mixing.length; from += direct.lanes()) {
      int[] rows =
          Arrays.copyOfRange(
              mixing, from, from + chooseDirectKernel(layout, gapRows, mixing.length - from));
      forwardBackward.transfer(direct, layout, chunk, parameterVectors, rows, transfers);
      for (int lane = 0; lane < rows.length; lane++) {
        done[rows[lane]] = direct.trusted(lane);
      }
    }
    for (int row = 0; row < done.length; row++) {
      if (!done[row]) {
        forwardBackward.transfer(slow, layout, chunk, parameterVectors, new int[] {row}, transfers);
      }
    }
    return transfers;
  }

  /**
   * Returns each parameter vector's counts on a chunk of a sequence, given the {@link
   * BoundaryMessages} at its ends.
   */
  public double[][] counts(
      ParameterLayout layout,
      List<Segment> chunk,
      double[][] parameterVectors,
      BoundaryMessages[] boundaries) {
    double[][] counts = new double[parameterVectors.length][layout.size() + 1];
    kernels.expect(layout.states(), parameterVectors.length * PairShard.steps(chunk));
    long gapRows = StepBlocks.largestGapRows(List.of(chunk));
    for (int from = 0; from < parameterVectors.length; from += direct.lanes()) {
      int count = chooseDirectKernel(layout, gapRows, parameterVectors.length - from);
      forwardBackward.countBetween(
          direct, layout, chunk, parameterVectors, boundaries, counts, from, count);
      for (int lane = 0; lane < count; lane++) {
        if (!direct.trusted(lane)) {
          forwardBackward.countBetween(
              slow, layout, chunk, parameterVectors, boundaries, counts, from + lane, 1);
        }
      }
    }
    return counts;
  }
}
