package mom.internal.discrete.kernel;

import java.util.Arrays;
import java.util.List;

/**
 * Steps over {@link CompressedSequences}. Each token is multiplied out once, into the matrix that
 * it applies to the forward weights. An expected count is a parameter times the derivative of ln L
 * by it, so the chain rule, taken back through the rules, gives the counts exactly.
 *
 * <p>It is right only for parameter vectors that {@link Scale#mixes mix}.
 */
final class CompressedKernel implements Kernel {
  /** A matrix that comes out smaller than this may have lost entries that matter. */
  private static final int LOWEST_EXPONENT = -300;

  private Products products = new ScalarProducts();
  private CompressedSequences tokens =
      CompressedSequences.of(0, new int[0], new int[0], List.of(), 0);

  /** By token, a row for each state, scaled to sum to about 1. */
  private double[] matrices = {};

  private double[] gradients = {};

  /** By token and lane: what its matrix was scaled by. */
  private double[] factors = {};

  CompressedKernel on(CompressedSequences tokens, Products products) {
    this.tokens = tokens;
    this.products = products;
    return this;
  }

  @Override
  public int lanes() {
    return products.lanes();
  }

  @Override
  public RowArithmetic rows() {
    return products.rows();
  }

  @Override
  public int stride(int states) {
    return states;
  }

  @Override
  public void begin(Workspace work) {
    int width = work.width;
    int size = work.states * width;
    int count = tokens.uses().length;
    matrices = Workspace.atLeast(matrices, count * size);
    gradients = Workspace.zeroed(gradients, count * size);
    factors = Workspace.atLeast(factors, count * work.lanes);
    for (int pair = 0; pair < tokens.pairs(); pair++) {
      int q = work.q(pair);
      for (int row = 0; row < size; row += width) {
        for (int j = 0; j < width; j++) {
          matrices[pair * size + row + j] = work.theta[row + j] * work.theta[q + j];
        }
      }
      rescale(work, pair);
    }
    for (int token = tokens.pairs(); token < count; token++) {
      int first = tokens.first()[token - tokens.pairs()] * size;
      int second = tokens.second()[token - tokens.pairs()] * size;
      for (int row = 0; row < size; row += width) {
        products.multiply(work.states, matrices, first + row, token * size + row, matrices, second);
      }
      rescale(work, token);
    }
  }

  private void rescale(Workspace work, int token) {
    int size = work.states * work.width;
    long uses = tokens.uses()[token];
    for (int lane = 0; lane < work.count; lane++) {
      double sum = 0;
      for (int cell = lane; cell < size; cell += work.lanes) {
        sum += matrices[token * size + cell];
      }
      int exponent = Math.getExponent(sum);
      work.trusted[lane] &= exponent > LOWEST_EXPONENT || uses == 0;
      work.omitted[lane] += uses * exponent;
      factors[token * work.lanes + lane] = Scale.powerOfTwo(-exponent);
    }
    scale(work, matrices, token);
  }

  private void scale(Workspace work, double[] byToken, int token) {
    int size = work.states * work.width;
    for (int lane = 0; lane < work.count; lane++) {
      double factor = factors[token * work.lanes + lane];
      for (int cell = lane; cell < size; cell += work.lanes) {
        byToken[token * size + cell] *= factor;
      }
    }
  }

  @Override
  public void forward(Workspace work, int[] steps, int from, int to, int at) {
    int size = work.states * work.width;
    for (int t = from, now = at; t < to; t++, now += work.width) {
      products.multiply(work.states, work.alpha, now, now + work.width, matrices, steps[t] * size);
    }
  }

  @Override
  public void backward(Workspace work, int[] steps, int from, int to, int at) {
    int width = work.width;
    int end = (to - from) * width;
    Arrays.fill(work.scratch, 0, end, 0);
    System.arraycopy(work.beta, 0, work.scratch, end, width);
    for (int t = to - 1, row = end - width; t >= from; t--, row -= width) {
      int matrix = steps[t] * work.states * width;
      products.differentiate(
          work.states,
          work.alpha,
          at + row,
          matrices,
          matrix,
          work.scratch,
          row + width,
          row,
          gradients);
    }
    System.arraycopy(work.scratch, 0, work.beta, 0, width);
  }

  @Override
  public void end(Workspace work) {
    int size = work.states * work.width;
    for (int token = tokens.uses().length - 1; token >= tokens.pairs(); token--) {
      int first = tokens.first()[token - tokens.pairs()] * size;
      int second = tokens.second()[token - tokens.pairs()] * size;
      scale(work, gradients, token);
      for (int row = 0; row < size; row += work.width) {
        int result = token * size + row;
        products.differentiate(
            work.states,
            matrices,
            first + row,
            matrices,
            second,
            gradients,
            result,
            first + row,
            gradients);
      }
    }
    for (int pair = 0; pair < tokens.pairs(); pair++) {
      scale(work, gradients, pair);
      int q = work.q(pair);
      for (int row = 0; row < size; row += work.width) {
        for (int j = 0; j < work.width; j++) {
          double transition =
              gradients[pair * size + row + j] * work.theta[row + j] * work.theta[q + j];
          work.sums[row + j] += transition;
          work.sums[q + j] += transition;
        }
      }
    }
  }
}
