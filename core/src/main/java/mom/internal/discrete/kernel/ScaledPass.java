package mom.internal.discrete.kernel;

import java.util.Arrays;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.discrete.pairs.Segment;
import mom.internal.math.Logs;

/**
 * The fast path: plain products, rescaled by a power of two after each block of steps. {@link
 * Scale} says how it knows when underflow has done harm.
 */
final class ScaledPass implements Pass {
  /**
   * With more pairs than this, a step can be so unlikely that a whole block would shrink too far.
   */
  private static final int FEW_PAIRS = 256;

  private final Workspace work = new Workspace();
  private final StepBlocks blocks = new StepBlocks();
  private final GapRecursion gapRecursion = new GapRecursion(work);
  private Kernel kernel = new ScalarKernel();
  private ParameterLayout layout = new ParameterLayout(0, 0, 0, 0);

  private double[][] counts = {};

  /** The parameter vector in lane 0. */
  private int first;

  /** By lane: the mantissa, from 1 to 2, of the likelihood of the one-segment sequences so far. */
  private double[] mantissas = {};

  /** By block and lane: what the forward weights were multiplied by after it. */
  private double[] factors = {};

  /** Sets the kernel for the parameter vectors that are loaded next. */
  ScaledPass on(Kernel kernel) {
    this.kernel = kernel;
    return this;
  }

  int lanes() {
    return kernel.lanes();
  }

  @Override
  public void load(
      ParameterLayout layout, double[][] parameterVectors, double[][] counts, int from, int count) {
    this.layout = layout;

    this.counts = counts;
    first = from;
    mantissas = Workspace.atLeast(mantissas, count);
    Arrays.fill(mantissas, 1);
    for (int lane = 0; lane < count; lane++) {
      Arrays.fill(counts[from + lane], 0);
    }
    work.load(kernel, layout, parameterVectors, from, count);
    kernel.begin(work);
    gapRecursion.load();
  }

  /** Each block has its own copy of the weights before it, so that rescaling overwrites nothing. */
  private int offset(int block) {
    return (blocks.start(block) + block) * work.width;
  }

  /**
   * Adds the counts of a sequence that has only one segment. It needs no boundaries, whose
   * logarithms would cost more than a short sequence's steps. Its likelihood is left to {@link
   * #finish}.
   */
  void countWhole(Segment segment) {
    prepare(segment);
    forwardBlocks(segment);
    int size = work.states * work.lanes;
    work.rows.sum(work.alpha, offset(blocks.count()), size, work.totals);
    Arrays.fill(work.beta, 0, work.width, 0);
    for (int lane = 0; lane < work.count; lane++) {
      double mantissa = mantissas[lane] * (work.totals[lane] * (1 / Scale.LEVEL));
      int carry = Math.getExponent(mantissa);
      mantissas[lane] = mantissa * Scale.powerOfTwo(-carry);
      work.omitted[lane] += work.exponents[lane] + carry;
      work.beta[lane] = Scale.UNIT / work.totals[lane];
    }
    for (int at = work.lanes; at < size; at += work.lanes) {
      System.arraycopy(work.beta, 0, work.beta, at, work.lanes);
    }
    backwardBlocks(segment);
  }

  private void prepare(Segment segment) {
    blocks.cut(segment, layout.pairs() <= FEW_PAIRS ? Kernel.BLOCK : Kernel.BLOCK / 2);
    int rows = segment.steps().length + blocks.count() + 1;
    work.alpha = Workspace.atLeast(work.alpha, Math.multiplyExact(rows, work.width));
    factors = Workspace.atLeast(factors, blocks.count() * work.lanes);
    Arrays.fill(work.exponents, 0);
    gapRecursion.begin(blocks);
  }

  @Override
  public void forward(Segment segment, double[] boundary) {
    prepare(segment);
    int states = work.states;
    for (int lane = 0; lane < work.count && !segment.opens(); lane++) {
      for (int x = 0; x < states; x++) {
        work.alpha[x * work.lanes + lane] = Math.exp(boundary[lane * states + x]) * Scale.LEVEL;
      }
    }
    forwardBlocks(segment);
    int last = offset(blocks.count());
    for (int lane = 0; lane < work.count; lane++) {
      for (int x = 0; x < states; x++) {
        double weight = work.alpha[last + x * work.lanes + lane] * (1 / Scale.LEVEL);
        boundary[lane * states + x] = Math.log(weight) + work.exponents[lane] * Scale.LN_2;
      }
    }
  }

  private void forwardBlocks(Segment segment) {
    for (int block = 0; block < blocks.count(); block++) {
      forward(segment, block);
    }
  }

  private void forward(Segment segment, int block) {
    int from = blocks.start(block);
    int to = blocks.start(block + 1);
    int end = offset(block + 1) - work.width;
    if (segment.steps()[from] >= 0) {
      Arrays.fill(
          work.alpha, offset(block) + work.states * work.lanes, offset(block) + work.width, 0);
      kernel.forward(work, segment.steps(), from, to, offset(block));
    } else {
      gapRecursion.forward(segment, from, to, offset(block), end);
    }
    int size = work.states * work.lanes;
    int factor = block * work.lanes;
    work.chooseFactors(work.alpha, end, size, factors, factor);
    work.rows.scale(work.alpha, end, end + work.width, size, factors, factor, Scale.NEGLIGIBLE);
  }

  @Override
  public void backward(Segment segment, double[] boundary) {
    Arrays.fill(work.beta, 0, work.width, 0);
    for (int lane = 0; lane < work.count; lane++) {
      loadBackwardWeights(lane, boundary);
    }
    backwardBlocks(segment);
    for (int lane = 0; lane < work.count && !segment.opens(); lane++) {
      for (int x = 0; x < work.states; x++) {
        boundary[lane * work.states + x] = Math.log(work.beta[x * work.lanes + lane] + Scale.SLACK);
      }
    }
  }

  private void backwardBlocks(Segment segment) {
    for (int block = blocks.count() - 1; block >= 0; block--) {
      backward(segment, block);
    }
  }

  private void backward(Segment segment, int block) {
    work.rows.scaleBackward(work.beta, work.states * work.lanes, factors, block * work.lanes);
    int from = blocks.start(block);
    int to = blocks.start(block + 1);
    if (segment.steps()[from] >= 0) {
      kernel.backward(work, segment.steps(), from, to, offset(block));
    } else {
      gapRecursion.backward(segment, from, to, offset(block));
    }
  }

  /** Sets a lane's backward weights so that their product with the forward ones is the unit. */
  private void loadBackwardWeights(int lane, double[] boundary) {
    int states = work.states;
    double max = Logs.max(boundary, lane * states, states);
    double product = 0;
    for (int x = 0; x < states; x++) {
      double alpha = work.alpha[offset(blocks.count()) + x * work.lanes + lane];
      product += alpha * Logs.expOfDifference(boundary[lane * states + x], max);
    }
    double highest = Scale.UNIT / product;
    for (int x = 0; x < states; x++) {
      // Scaled while still a logarithm, so that underflow takes less than the slack.
      double below = boundary[lane * states + x] - max;
      work.beta[x * work.lanes + lane] = below == 0 ? highest : Math.exp(below + Math.log(highest));
    }
  }

  @Override
  public void finish() {
    kernel.end(work);
    gapRecursion.finish();
    for (int lane = 0; lane < work.count; lane++) {
      double[] sums = counts[first + lane];
      work.collect(layout, lane, sums);
      double total = 0;
      for (int slot = 0; slot < layout.size(); slot++) {
        total += sums[slot];
        sums[slot] =
            sums[slot] < Scale.LEAST_COUNT * Scale.UNIT ? 0 : sums[slot] * (1 / Scale.UNIT);
      }
      sums[layout.size()] = work.omitted[lane] * Scale.LN_2 + Math.log(mantissas[lane]);
      work.trusted[lane] &= Double.isFinite(total);
    }
  }

  /** Whether a lane's results are certainly unharmed by underflow. */
  boolean trusted(int lane) {
    return work.trusted[lane];
  }
}
