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
  /** A block that shrinks the weights further than this may have lost some on the way. */
  private static final int LOWEST_EXPONENT = -660;

  /**
   * With more pairs than this, a step can be so unlikely that a whole block would shrink too far.
   */
  private static final int FEW_PAIRS = 256;

  private final Workspace work = new Workspace();
  private final Blocks blocks = new Blocks();
  private final GapRecursion gapRecursion = new GapRecursion(work);
  private Kernel kernel = new ScalarKernel();
  private ParameterLayout layout = new ParameterLayout(0, 0, 0, 0);
  private double[][] candidates = {};
  private double[][] counts = {};

  /** The candidate in lane 0. */
  private int first;

  /** By lane: the power of two taken out of the forward weights in the current stretch. */
  private long[] exponents = {};

  /** By block and lane: what the forward weights were multiplied by after it. */
  private double[] factors = {};

  /** Sets the kernel for the candidates that are loaded next. */
  ScaledPass on(Kernel kernel) {
    this.kernel = kernel;
    return this;
  }

  @Override
  public int lanes() {
    return kernel.lanes();
  }

  @Override
  public void load(
      ParameterLayout layout, double[][] candidates, double[][] counts, int from, int count) {
    this.layout = layout;
    this.candidates = candidates;
    this.counts = counts;
    first = from;
    exponents = exponents.length >= count ? exponents : new long[count];
    for (int lane = 0; lane < count; lane++) {
      Arrays.fill(counts[from + lane], 0);
    }
    work.load(kernel, layout, candidates, from, count);
    kernel.begin(work);
  }

  /** Each block has its own copy of the weights before it, so that rescaling overwrites nothing. */
  private int offset(int block) {
    return (blocks.start(block) + block) * work.width;
  }

  private GapRecursion gapRecursion(int lane) {
    return gapRecursion.of(layout, lane, candidates[first + lane], counts[first + lane]);
  }

  @Override
  public void forward(Segment segment, double[] boundary) {
    blocks.cut(segment, layout.pairs() <= FEW_PAIRS ? Kernel.BLOCK : Kernel.BLOCK / 2);
    int states = work.states;
    int rows = segment.steps().length + blocks.count() + 1;
    work.alpha = Workspace.atLeast(work.alpha, Math.multiplyExact(rows, work.width));
    factors = Workspace.atLeast(factors, blocks.count() * work.lanes);
    Arrays.fill(exponents, 0);
    for (int lane = 0; lane < work.count && !segment.opens(); lane++) {
      for (int x = 0; x < states; x++) {
        work.alpha[x * work.lanes + lane] = Math.exp(boundary[lane * states + x]) * Scale.LEVEL;
      }
    }
    for (int block = 0; block < blocks.count(); block++) {
      forward(segment, block);
    }
    int last = offset(blocks.count());
    for (int lane = 0; lane < work.count; lane++) {
      for (int x = 0; x < states; x++) {
        double weight = work.alpha[last + x * work.lanes + lane] * (1 / Scale.LEVEL);
        boundary[lane * states + x] = Math.log(weight) + exponents[lane] * Scale.LN_2;
      }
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
      for (int lane = 0; lane < work.count; lane++) {
        exponents[lane] += gapRecursion(lane).forward(segment, from, to, offset(block), end);
      }
    }
    rescale(block, end);
  }

  private void rescale(int block, int end) {
    double[] alpha = work.alpha;
    int lanes = work.lanes;
    int stop = end + work.states * lanes;
    for (int lane = 0; lane < work.count; lane++) {
      double sum = 0;
      for (int i = end + lane; i < stop; i += lanes) {
        sum += alpha[i];
      }
      int exponent = Scale.excess(sum);
      double factor = Scale.powerOfTwo(-exponent);
      work.trusted[lane] &= exponent > LOWEST_EXPONENT;
      exponents[lane] += exponent;
      factors[block * lanes + lane] = factor;
      for (int i = end + lane; i < stop; i += lanes) {
        double weight = alpha[i] * factor;
        alpha[i + work.width] = weight < Scale.NEGLIGIBLE ? 0 : weight;
      }
    }
  }

  @Override
  public void backward(Segment segment, double[] boundary) {
    Arrays.fill(work.beta, 0, work.width, 0);
    for (int lane = 0; lane < work.count; lane++) {
      enter(lane, boundary);
    }
    for (int block = blocks.count() - 1; block >= 0; block--) {
      backward(segment, block);
    }
    for (int lane = 0; lane < work.count && !segment.opens(); lane++) {
      for (int x = 0; x < work.states; x++) {
        boundary[lane * work.states + x] = Math.log(work.beta[x * work.lanes + lane] + Scale.SLACK);
      }
    }
  }

  private void backward(Segment segment, int block) {
    double[] beta = work.beta;
    int lanes = work.lanes;
    for (int lane = 0; lane < work.count; lane++) {
      double factor = factors[block * lanes + lane];
      for (int i = lane; i < work.states * lanes; i += lanes) {
        beta[i] = (beta[i] + Scale.SLACK) * factor;
      }
    }
    int from = blocks.start(block);
    int to = blocks.start(block + 1);
    if (segment.steps()[from] >= 0) {
      kernel.backward(work, segment.steps(), from, to, offset(block));
    } else {
      for (int lane = 0; lane < work.count; lane++) {
        gapRecursion(lane).backward(segment, from, to, offset(block));
      }
    }
  }

  private void enter(int lane, double[] boundary) {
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
    for (int lane = 0; lane < work.count; lane++) {
      double[] sums = counts[first + lane];
      work.collect(lane, sums);
      double total = 0;
      for (int slot = 0; slot < layout.size(); slot++) {
        total += sums[slot];
        sums[slot] =
            sums[slot] < Scale.LEAST_COUNT * Scale.UNIT ? 0 : sums[slot] * (1 / Scale.UNIT);
      }
      sums[layout.size()] = work.omitted[lane] * Scale.LN_2;
      work.trusted[lane] &= Double.isFinite(total);
    }
  }

  @Override
  public boolean trusted(int lane) {
    return work.trusted[lane];
  }
}
