package mom.internal.discrete.kernel;

import java.util.Arrays;
import mom.internal.discrete.pairs.Layer;
import mom.internal.discrete.pairs.Segment;

/**
 * Forward-backward through the layers of a {@link ScaledPass}: the opening from mu, or a gap. It
 * carries a row of weights for each possible context, and rescales them after every layer.
 *
 * <p>Every sequence opens with mu times p, so that product is taken once. The backward step through
 * it is linear, so it too is taken once, on the sum of all the sequences' backward weights.
 */
final class GapRecursion {
  /** A segment whose layers need more cells than this computes each gap again on the way back. */
  private static final int MOST_KEPT_CELLS = 1 << 20;

  private final Workspace work;

  /** The cells in a row. */
  private int size;

  /** The rows of mu, then those rows times p. */
  private double[] opening = {};

  /** By start: q times the backward weights after the first step, summed over the sequences. */
  private double[] openingAhead = {};

  /** For each layer of a gap, the weights before it and those times p; then those after the gap. */
  private double[] weights = {};

  /** By layer and lane: what the weights were multiplied by after it. */
  private double[] factors = {};

  private double[] beta = {};
  private double[] ahead = {};

  /** Whether the weights of all the segment's gaps are kept, one gap after another. */
  private boolean keeps;

  /** Where the last gap that has yet to be counted ends, in {@link #weights}. */
  private int weightsEnd;

  private int factorsEnd;

  GapRecursion(Workspace work) {
    this.work = work;
  }

  /** Call this after the workspace is loaded. */
  void load() {
    size = work.states * work.lanes;
    opening = Workspace.atLeast(opening, Math.multiplyExact(2 * work.starts, size));
    openingAhead = Workspace.zeroed(openingAhead, work.starts * size);
    for (int start = 0; start < work.starts; start++) {
      for (int i = 0; i < size; i++) {
        opening[start * size + i] = work.theta[work.mu(start) + i] * Scale.LEVEL;
      }
    }
    work.rows.predict(work, opening, 0, work.starts);
  }

  /** Makes room for the gaps of a segment. */
  void begin(StepBlocks blocks) {
    keeps = blocks.gapRows() * size <= MOST_KEPT_CELLS;
    long rows = keeps ? blocks.gapRows() : blocks.largestGapRows();
    weights = Workspace.atLeast(weights, Math.toIntExact(rows * size));
    factors = Workspace.atLeast(factors, blocks.layers() * work.lanes);
    weightsEnd = 0;
    factorsEnd = 0;
  }

  /** From the row of alpha at {@code at}, writes the row after the layers at {@code end}. */
  void forward(Segment segment, int from, int to, int at, int end) {
    advance(segment, from, to, at);
    int last = weightsEnd - segment.layer(to - 1).targets() * size;
    System.arraycopy(weights, last, work.alpha, end, size);
    for (int row = last + size; row < weightsEnd; row += size) {
      for (int i = 0; i < size; i++) {
        work.alpha[end + i] += weights[row + i];
      }
    }
  }

  private void advance(Segment segment, int from, int to, int at) {
    int now = keeps ? weightsEnd : 0;
    factorsEnd = keeps ? factorsEnd : 0;
    if (!segment.opensAt(from)) {
      System.arraycopy(work.alpha, at, weights, now, size);
    }
    for (int t = from; t < to; t++) {
      Layer layer = segment.layer(t);
      int sources = layer.sources() * size;
      int targets = layer.targets() * size;
      int next = segment.opensAt(t) ? now : now + 2 * sources;
      Arrays.fill(weights, next, next + targets, 0);
      if (segment.opensAt(t)) {
        work.rows.emit(work, layer, opening, sources, weights, next);
      } else {
        work.rows.predict(work, weights, now, layer.sources());
        work.rows.emit(work, layer, weights, now + sources, weights, next);
      }
      mask(layer, weights, next);
      // The pass rescales after the last layer, as it does after any block.
      if (t < to - 1) {
        work.chooseFactors(weights, next, targets, factors, factorsEnd);
        work.rows.scale(weights, next, next, targets, factors, factorsEnd, 0);
        factorsEnd += work.lanes;
      }
      now = next;
      weightsEnd = next + targets;
    }
  }

  /** Takes the weight from the states that a layer may not lead into. */
  private void mask(Layer layer, double[] rows, int at) {
    for (int cell = 0; layer.state() >= 0 && cell < layer.targets() * work.states; cell++) {
      if (!layer.allows(cell % work.states)) {
        Arrays.fill(rows, at + cell * work.lanes, at + (cell + 1) * work.lanes, 0);
      }
    }
  }

  /** Adds the layers' expected counts, and takes the workspace's backward weights over them. */
  void backward(Segment segment, int from, int to, int at) {
    if (!keeps) {
      advance(segment, from, to, at);
    }
    int last = segment.layer(to - 1).targets() * size;
    beta = Workspace.atLeast(beta, last);
    for (int row = 0; row < last; row += size) {
      System.arraycopy(work.beta, 0, beta, row, size);
    }
    weightsEnd -= last;
    for (int t = to - 1; t >= from; t--) {
      Layer layer = segment.layer(t);
      int sources = layer.sources() * size;
      if (t < to - 1) {
        factorsEnd -= work.lanes;
        work.rows.scaleBackward(beta, layer.targets() * size, factors, factorsEnd);
      }
      mask(layer, beta, 0);
      if (segment.opensAt(t)) {
        work.rows.countPairs(work, layer, opening, sources, beta, openingAhead);
        return;
      }
      weightsEnd -= 2 * sources;
      ahead = Workspace.zeroed(ahead, sources);
      work.rows.countPairs(work, layer, weights, weightsEnd + sources, beta, ahead);
      beta = Workspace.atLeast(beta, sources);
      work.rows.countTransitions(work, weights, weightsEnd, layer.sources(), ahead, beta);
    }
    System.arraycopy(beta, 0, work.beta, 0, size);
  }

  /** Adds the expected counts of mu and of the first transition, for all the sequences. */
  void finish() {
    beta = Workspace.atLeast(beta, work.starts * size);
    work.rows.countTransitions(work, opening, 0, work.starts, openingAhead, beta);
    for (int start = 0; start < work.starts; start++) {
      for (int i = 0; i < size; i++) {
        work.sums[work.mu(start) + i] = opening[start * size + i] * beta[start * size + i];
      }
    }
  }
}
