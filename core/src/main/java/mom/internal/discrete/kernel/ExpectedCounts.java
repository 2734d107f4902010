package mom.internal.discrete.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.discrete.pairs.Segment;
import mom.internal.em.BoundaryMessages;

/**
 * The E-step: expected counts and log-likelihood of candidates on a shard. A candidate's result has
 * the same bits in any batch and on any kernel. It owns the workspaces, and allocates nothing once
 * they have grown, except on the slow path. Not thread-safe.
 */
public final class ExpectedCounts {
  private static final ThreadLocal<ExpectedCounts> OF_THREAD =
      ThreadLocal.withInitial(() -> new ExpectedCounts(Kernels.best()));

  /** A gap that needs more weights than this in each lane is crossed in a single lane. */
  private static final int MOST_GAP_CELLS = 1 << 19;

  private final KernelSet kernels;
  private final ForwardBackward forwardBackward = new ForwardBackward();
  private final CompressedKernel phraseKernel = new CompressedKernel();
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

  /** Returns each candidate's counts. Those of an impossible one hold minus infinity. */
  public double[][] counts(ParameterLayout layout, PairShard shard, double[][] candidates) {
    double[][] counts = new double[candidates.length][];
    for (int i = 0; i < counts.length; i++) {
      counts[i] = new double[layout.size() + 1];
    }
    fill(layout, shard, candidates, counts);
    return counts;
  }

  /** As {@link #counts}, into arrays that may be reused. */
  public void fill(
      ParameterLayout layout, PairShard shard, double[][] candidates, double[][] counts) {
    CompressedSequences phrases = shard.phrases(layout.states()).orElse(null);
    kernels.expect(
        layout.states(), candidates.length * (phrases == null ? shard.steps() : phrases.cost()));
    if (phrases == null) {
      fillDirectly(layout, shard, candidates, counts, 0, candidates.length);
      return;
    }
    int from = 0;
    while (from < candidates.length) {
      boolean mixes = Scale.mixes(layout, candidates[from]);
      int to = from + 1;
      while (to < candidates.length && Scale.mixes(layout, candidates[to]) == mixes) {
        to++;
      }
      if (mixes) {
        fillByPhrases(layout, shard, phrases, candidates, counts, from, to);
      } else {
        fillDirectly(layout, shard, candidates, counts, from, to);
      }
      from = to;
    }
  }

  private void fillByPhrases(
      ParameterLayout layout,
      PairShard shard,
      CompressedSequences phrases,
      double[][] candidates,
      double[][] counts,
      int first,
      int end) {
    for (int from = first; from < end; from += compressed.lanes()) {
      int batch = batch(layout, shard.largestGapRows(), end - from);
      compressed.on(phraseKernel.on(phrases, kernels.products(batch)));
      int count = Math.min(compressed.lanes(), end - from);
      forwardBackward.count(
          compressed, layout, phrases.sequences(), candidates, counts, from, count);
      for (int lane = 0; lane < count; lane++) {
        if (!compressed.trusted(lane)) {
          fillDirectly(layout, shard, candidates, counts, from + lane, from + lane + 1);
        }
      }
    }
  }

  private void fillDirectly(
      ParameterLayout layout,
      PairShard shard,
      double[][] candidates,
      double[][] counts,
      int first,
      int end) {
    for (int from = first; from < end; from += direct.lanes()) {
      int count = takeDirectly(layout, shard.largestGapRows(), end - from);
      forwardBackward.count(direct, layout, shard.sequences(), candidates, counts, from, count);
      for (int lane = 0; lane < count; lane++) {
        if (!direct.trusted(lane)) {
          forwardBackward.count(
              slow, layout, shard.sequences(), candidates, counts, from + lane, 1);
        }
      }
    }
  }

  /** Chooses the kernel for the candidates that are waiting, and returns how many it takes. */
  private int takeDirectly(ParameterLayout layout, long gapRows, int waiting) {
    Kernel kernel = kernels.kernel(layout.states(), batch(layout, gapRows, waiting));
    return Math.min(waiting, direct.on(kernel).lanes());
  }

  private static int batch(ParameterLayout layout, long gapRows, int waiting) {
    return gapRows * layout.states() > MOST_GAP_CELLS ? 1 : waiting;
  }

  /**
   * Returns for each candidate the logarithms of the matrix that a piece of a sequence multiplies
   * the forward weights by, row by row. An opening piece has one row.
   */
  public double[][] transfers(ParameterLayout layout, List<Segment> piece, double[][] candidates) {
    int each = piece.get(0).opens() ? 1 : layout.states();
    double[][] transfers = new double[candidates.length][each * layout.states()];
    boolean[] done = new boolean[candidates.length * each];
    kernels.expect(layout.states(), done.length * PairShard.steps(piece));
    long gapRows = Blocks.largestGapRows(List.of(piece));
    // Without a backward pass, harmful underflow goes unnoticed unless p mixes.
    int[] mixing =
        IntStream.range(0, done.length)
            .filter(row -> Scale.mixes(layout, candidates[row / each]))
            .toArray();
    for (int from = 0; from < mixing.length; from += direct.lanes()) {
      int[] rows =
          Arrays.copyOfRange(
              mixing, from, from + takeDirectly(layout, gapRows, mixing.length - from));
      forwardBackward.transfer(direct, layout, piece, candidates, rows, transfers);
      for (int lane = 0; lane < rows.length; lane++) {
        done[rows[lane]] = direct.trusted(lane);
      }
    }
    for (int row = 0; row < done.length; row++) {
      if (!done[row]) {
        forwardBackward.transfer(slow, layout, piece, candidates, new int[] {row}, transfers);
      }
    }
    return transfers;
  }

  /**
   * Returns each candidate's counts on a piece of a sequence, between its {@link
   * BoundaryMessages}s.
   */
  public double[][] counts(
      ParameterLayout layout,
      List<Segment> piece,
      double[][] candidates,
      BoundaryMessages[] boundaries) {
    double[][] counts = new double[candidates.length][layout.size() + 1];
    kernels.expect(layout.states(), candidates.length * PairShard.steps(piece));
    long gapRows = Blocks.largestGapRows(List.of(piece));
    for (int from = 0; from < candidates.length; from += direct.lanes()) {
      int count = takeDirectly(layout, gapRows, candidates.length - from);
      forwardBackward.countBetween(
          direct, layout, piece, candidates, boundaries, counts, from, count);
      for (int lane = 0; lane < count; lane++) {
        if (!direct.trusted(lane)) {
          forwardBackward.countBetween(
              slow, layout, piece, candidates, boundaries, counts, from + lane, 1);
        }
      }
    }
    return counts;
  }
}
