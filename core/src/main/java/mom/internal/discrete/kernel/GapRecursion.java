package mom.internal.discrete.kernel;

import java.util.Arrays;
import mom.internal.discrete.pairs.Layer;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.discrete.pairs.Segment;

/**
 * Takes one lane of a {@link ScaledPass} through layers: the opening from mu, or a gap. There it
 * carries a weight for each possible context and state, rescaled after every layer.
 */
final class GapRecursion {
  private final Workspace work;
  private int lane;
  private ParameterLayout layout = new ParameterLayout(0, 0, 0, 0);
  private int states;
  private double[] theta = {};

  /** Times {@link Scale#UNIT}, until the pass finishes. */
  private double[] counts = {};

  /**
   * For each layer, the weights before it and their prediction; then the weights after the last.
   */
  private double[] weights = new double[64];

  private double[] factors = {};
  private double[] future = {};
  private double[] ahead = {};

  /** Where the weights after the last layer lie. */
  private int lastOffset;

  GapRecursion(Workspace work) {
    this.work = work;
  }

  /** Turns to one lane's candidate. The lanes share this, so a long gap is held only once. */
  GapRecursion of(ParameterLayout layout, int lane, double[] theta, double[] counts) {
    this.layout = layout;
    this.states = layout.states();
    this.lane = lane;
    this.theta = theta;
    this.counts = counts;
    return this;
  }

  /** Writes the weights after the layers at {@code end}, and returns the exponent taken out. */
  long forward(Segment segment, int from, int to, int at, int end) {
    long exponent = sweep(segment, from, to, at);
    for (int x = 0; x < states; x++) {
      double sum = 0;
      for (int context = 0; context < segment.layer(to - 1).targets(); context++) {
        sum += weights[lastOffset + context * states + x];
      }
      work.alpha[end + x * work.lanes + lane] = sum;
    }
    return exponent;
  }

  private long sweep(Segment segment, int from, int to, int at) {
    int room = segment.layer(to - 1).targets();
    for (int t = from; t < to; t++) {
      room += 2 * segment.layer(t).sources();
    }
    weights = Workspace.atLeast(weights, Math.multiplyExact(room, states));
    factors = Workspace.atLeast(factors, to - from);
    if (from == 0 && segment.opens()) {
      for (int i = 0; i < layout.starts() * states; i++) {
        weights[i] = theta[layout.mu(0, 0) + i] * Scale.LEVEL;
      }
    } else {
      for (int x = 0; x < states; x++) {
        weights[x] = work.alpha[at + x * work.lanes + lane];
      }
    }
    long exponents = 0;
    lastOffset = 0;
    for (int t = from; t < to; t++) {
      int exponent = advance(segment.layer(t), lastOffset);
      lastOffset += 2 * segment.layer(t).sources() * states;
      factors[t - from] = Scale.powerOfTwo(-exponent);
      exponents += exponent;
    }
    return exponents;
  }

  private int advance(Layer layer, int now) {
    int width = layer.sources() * states;
    int predicted = now + width;
    int next = predicted + width;
    int end = next + layer.targets() * states;
    Arrays.fill(weights, predicted, end, 0);
    for (int at = 0; at < width; at += states) {
      for (int i = 0; i < states; i++) {
        double weight = weights[now + at + i];
        for (int j = 0; j < states && weight != 0; j++) {
          weights[predicted + at + j] += weight * theta[i * states + j];
        }
      }
    }
    double sum = 0;
    for (int edge = 0; edge < layer.pair().length; edge++) {
      int source = predicted + layer.source()[edge] * states;
      int target = next + layer.target()[edge] * states;
      int q = layout.q(layer.pair()[edge], 0);
      for (int x = 0; x < states; x++) {
        double weight = weights[source + x] * theta[q + x];
        weights[target + x] += weight;
        sum += weight;
      }
    }
    int exponent = Scale.excess(sum);
    double factor = Scale.powerOfTwo(-exponent);
    for (int i = next; i < end; i++) {
      weights[i] *= factor;
    }
    return exponent;
  }

  /** Counts the layers and takes {@code beta} back over them. */
  void backward(Segment segment, int from, int to, int at) {
    sweep(segment, from, to, at);
    int width = segment.layer(to - 1).targets() * states;
    future = Workspace.atLeast(future, width);
    for (int context = 0; context < width; context += states) {
      for (int x = 0; x < states; x++) {
        future[context + x] = work.beta[x * work.lanes + lane];
      }
    }
    int now = lastOffset;
    for (int t = to - 1; t >= from; t--) {
      Layer layer = segment.layer(t);
      for (int i = 0; i < layer.targets() * states; i++) {
        future[i] = (future[i] + Scale.SLACK) * factors[t - from];
      }
      now -= 2 * layer.sources() * states;
      retreat(layer, now);
    }
    if (from == 0 && segment.opens()) {
      int mu = layout.mu(0, 0);
      for (int i = 0; i < layout.starts() * states; i++) {
        counts[mu + i] += weights[i] * future[i];
      }
    }
    for (int x = 0; x < states; x++) {
      work.beta[x * work.lanes + lane] = future[x];
    }
  }

  private void retreat(Layer layer, int now) {
    int width = layer.sources() * states;
    ahead = Workspace.atLeast(ahead, width);
    Arrays.fill(ahead, 0, width, 0);
    for (int edge = 0; edge < layer.pair().length; edge++) {
      int source = layer.source()[edge] * states;
      int target = layer.target()[edge] * states;
      int q = layout.q(layer.pair()[edge], 0);
      for (int x = 0; x < states; x++) {
        double weight = theta[q + x] * future[target + x];
        ahead[source + x] += weight;
        counts[q + x] += weights[now + width + source + x] * weight;
      }
    }
    future = Workspace.atLeast(future, width);
    for (int at = 0; at < width; at += states) {
      for (int i = 0; i < states; i++) {
        double weight = weights[now + at + i];
        double before = 0;
        for (int j = 0; j < states; j++) {
          double move = theta[i * states + j] * ahead[at + j];
          before += move;
          counts[i * states + j] += weight * move;
        }
        future[at + i] = before;
      }
    }
  }
}
