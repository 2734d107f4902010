package mom.diagnostics;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import mom.model.RegimeModel;

/**
 * How much it helps prediction to tell each two states apart: the log score that would be lost if
 * their predicted probability were always split between them in its usual proportion.
 */
final class Separability implements Serializable {
  private static final long serialVersionUID = 1;

  /** Factors are multiplied up to this size before a logarithm is taken, and none may exceed it. */
  private static final double LARGEST_FACTOR = 1e100;

  /** By state and a lower state. */
  private final double[][] gains;

  Separability(int states) {
    gains = new double[states][];
    Arrays.setAll(gains, double[]::new);
  }

  /** Follows one series' filter. */
  final class Meter {
    private final RegimeModel model;
    private final double[] predicted = new double[gains.length];
    private final double[] usual = new double[gains.length];

    /** By state: the observation's likelihood under it, divided by its overall likelihood. */
    private final double[] fit = new double[gains.length];

    private final double[][] mergedOverFull = new double[gains.length][];
    private boolean begun;

    Meter(RegimeModel model) {
      this.model = model;
      Arrays.setAll(mergedOverFull, x -> DoubleStream.generate(() -> 1).limit(x).toArray());
    }

    void add(double[] filtered) {
      if (begun) {
        compare(filtered);
      }
      begun = true;
      Arrays.fill(predicted, 0);
      for (int from = 0; from < filtered.length; from++) {
        for (int to = 0; to < filtered.length; to++) {
          predicted[to] += filtered[from] * model.p(from, to);
        }
      }
    }

    private void compare(double[] filtered) {
      for (int x = 0; x < filtered.length; x++) {
        usual[x] += predicted[x] + Double.MIN_NORMAL;
        fit[x] = predicted[x] > 0 ? Math.min(LARGEST_FACTOR, filtered[x] / predicted[x]) : 0;
        for (int y = 0; y < x; y++) {
          double merged =
              (predicted[x] + predicted[y])
                  * (usual[x] * fit[x] + usual[y] * fit[y])
                  / (usual[x] + usual[y]);
          mergedOverFull[x][y] *=
              Math.max(1 / LARGEST_FACTOR, 1 - filtered[x] - filtered[y] + merged);
          if (mergedOverFull[x][y] < 1 / LARGEST_FACTOR || mergedOverFull[x][y] > LARGEST_FACTOR) {
            flush(x, y);
          }
        }
      }
    }

    private void flush(int x, int y) {
      gains[x][y] -= Math.log(mergedOverFull[x][y]);
      mergedOverFull[x][y] = 1;
    }

    void finish() {
      for (int x = 0; x < gains.length; x++) {
        for (int y = 0; y < x; y++) {
          flush(x, y);
        }
      }
    }
  }

  void add(Separability other) {
    for (int x = 0; x < gains.length; x++) {
      for (int y = 0; y < x; y++) {
        gains[x][y] += other.gains[x][y];
      }
    }
  }

  /** In nats. */
  double between(int first, int second) {
    return gains[Math.max(first, second)][Math.min(first, second)];
  }
}
