package mom.internal.discrete.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mom.internal.discrete.pairs.Layer;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.discrete.pairs.Segment;
import mom.internal.math.LogMatrix;
import mom.internal.math.Logs;

/**
 * The slow path: one parameter vector in logarithms, right however small a state's probability
 * gets.
 */
final class LogPass implements Pass {
  private ParameterLayout layout = new ParameterLayout(0, 0, 0, 0);
  private LogMatrix p = new LogMatrix(0, new double[0]);
  private double[] logs = {};
  private double[] counts = {};

  /** The forward weights before each step and after the last, each summing to 1. */
  private final List<double[]> alphas = new ArrayList<>();

  @Override
  public void load(
      ParameterLayout layout, double[][] parameterVectors, double[][] counts, int from, int count) {
    this.layout = layout;
    this.counts = counts[from];
    p = new LogMatrix(layout.states(), parameterVectors[from]);
    logs = Arrays.stream(parameterVectors[from]).map(Math::log).toArray();
    Arrays.fill(this.counts, 0);
  }

  @Override
  public void forward(Segment segment, double[] boundary) {
    int states = layout.states();
    double[] alpha =
        segment.opens()
            ? Arrays.copyOfRange(logs, layout.mu(0, 0), layout.size())
            : Arrays.copyOf(boundary, states);
    double scale = 0;
    alphas.clear();
    alphas.add(alpha);
    for (int t = 0; t < segment.steps().length; t++) {
      Layer layer = segment.layer(t);
      double[] predicted = p.timesEach(alpha);
      alpha = Logs.zeros(layer.targets() * states);
      for (int edge = 0; edge < layer.pair().length; edge++) {
        for (int x = 0; x < states; x++) {
          int cell = layer.target()[edge] * states + x;
          alpha[cell] =
              Logs.add(
                  alpha[cell], predicted[layer.source()[edge] * states + x] + logQ(layer, edge, x));
        }
      }
      scale += Logs.normalize(alpha, 0, alpha.length);
      alphas.add(alpha);
    }
    Arrays.fill(boundary, 0, states, Logs.ZERO);
    for (int cell = 0; cell < alpha.length; cell++) {
      boundary[cell % states] = Logs.add(boundary[cell % states], alpha[cell] + scale);
    }
  }

  private double logQ(Layer layer, int edge, int state) {
    return layer.allows(state) ? logs[layout.q(layer.pair()[edge], state)] : Logs.ZERO;
  }

  @Override
  public void backward(Segment segment, double[] boundary) {
    int states = layout.states();
    LogMatrix transposed = p.transposed();
    double[] beta = new double[alphas.get(alphas.size() - 1).length];
    Arrays.setAll(beta, cell -> boundary[cell % states]);
    for (int t = segment.steps().length - 1; t >= 0; t--) {
      beta = step(segment.layer(t), alphas.get(t), beta, transposed);
    }
    if (segment.opens()) {
      for (int cell = 0; cell < beta.length; cell++) {
        counts[layout.mu(0, 0) + cell] += Math.exp(alphas.get(0)[cell] + beta[cell]);
      }
    }
    System.arraycopy(beta, 0, boundary, 0, states);
  }

  /** Counts one step, and returns the weights before it, scaled to give posteriors with alpha. */
  private double[] step(Layer layer, double[] alpha, double[] beta, LogMatrix transposed) {
    int states = layout.states();
    double[] predicted = p.timesEach(alpha);
    double[] ahead = Logs.zeros(alpha.length);
    double[] joint = new double[layer.pair().length * states];
    for (int i = 0; i < joint.length; i++) {
      int edge = i / states;
      int x = i % states;
      int cell = layer.source()[edge] * states + x;
      double future = logQ(layer, edge, x) + beta[layer.target()[edge] * states + x];
      ahead[cell] = Logs.add(ahead[cell], future);
      joint[i] = predicted[cell] + future;
    }
    double total = Logs.normalize(joint, 0, joint.length);
    if (total == Logs.ZERO) {
      return Logs.zeros(alpha.length);
    }
    for (int i = 0; i < joint.length; i++) {
      counts[layout.q(layer.pair()[i / states], i % states)] += Math.exp(joint[i]);
    }
    Arrays.setAll(ahead, cell -> ahead[cell] - total);
    for (int cell = 0; cell < alpha.length; cell++) {
      int from = cell % states;
      for (int to = 0; to < states; to++) {
        counts[layout.p(from, to)] +=
            Math.exp(alpha[cell] + p.log(from, to) + ahead[cell - from + to]);
      }
    }
    return transposed.timesEach(ahead);
  }

  @Override
  public void finish() {}
}
