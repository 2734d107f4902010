package mom.internal.discrete.kernel;

import mom.internal.discrete.pairs.Layer;

/** Row arithmetic for one parameter vector. */
final class ScalarRows implements RowArithmetic {
  @Override
  public void sum(double[] rows, int at, int length, double[] sums) {
    double sum = 0;
    for (int i = at; i < at + length; i++) {
      sum += rows[i];
    }
    sums[0] = sum;
  }

  @Override
  public void scale(
      double[] rows, int at, int result, int length, double[] factors, int factor, double least) {
    for (int i = 0; i < length; i++) {
      double weight = rows[at + i] * factors[factor];
      rows[result + i] = weight < least ? 0 : weight;
    }
  }

  @Override
  public void scaleBackward(double[] rows, int length, double[] factors, int factor) {
    for (int i = 0; i < length; i++) {
      rows[i] = (rows[i] + Scale.SLACK) * factors[factor];
    }
  }

  @Override
  public void predict(Workspace work, double[] rows, int at, int count) {
    int states = work.states;
    for (int row = at; row < at + count * states; row += states) {
      for (int j = 0; j < states; j++) {
        double sum = 0;
        for (int i = 0; i < states; i++) {
          sum += rows[row + i] * work.theta[i * work.width + j];
        }
        rows[row + count * states + j] = sum;
      }
    }
  }

  @Override
  public void emit(
      Workspace work, Layer layer, double[] predicted, int at, double[] targets, int next) {
    int states = work.states;
    for (int edge = 0; edge < layer.pair().length; edge++) {
      int source = at + layer.source()[edge] * states;
      int target = next + layer.target()[edge] * states;
      int q = work.q(layer.pair()[edge]);
      for (int x = 0; x < states; x++) {
        targets[target + x] += predicted[source + x] * work.theta[q + x];
      }
    }
  }

  @Override
  public void countPairs(
      Workspace work, Layer layer, double[] predicted, int at, double[] beta, double[] ahead) {
    int states = work.states;
    for (int edge = 0; edge < layer.pair().length; edge++) {
      int source = layer.source()[edge] * states;
      int target = layer.target()[edge] * states;
      int q = work.q(layer.pair()[edge]);
      for (int x = 0; x < states; x++) {
        double weight = work.theta[q + x] * beta[target + x];
        ahead[source + x] += weight;
        work.sums[q + x] += predicted[at + source + x] * weight;
      }
    }
  }

  @Override
  public void countTransitions(
      Workspace work, double[] rows, int at, int count, double[] ahead, double[] beta) {
    int states = work.states;
    for (int row = 0; row < count * states; row += states) {
      for (int i = 0; i < states; i++) {
        double weight = rows[at + row + i];
        double sum = 0;
        for (int j = 0, cell = i * work.width; j < states; j++, cell++) {
          double onward = work.theta[cell] * ahead[row + j];
          sum += onward;
          work.layerTransitions[cell] += weight * onward;
        }
        beta[row + i] = sum;
      }
    }
  }
}
