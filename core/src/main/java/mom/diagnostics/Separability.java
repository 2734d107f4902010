package mom.diagnostics;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import mom.model.RegimeModel;

/**
 * How much it helps prediction to tell each two states apart: the log score that would be lost if
 * their probability were always split between them in its usual proportion. The split is made both
 * before and after the transition, so states that differ only in their rows of p are told apart
 * too.
 */
final class Separability implements Serializable {
  private static final long serialVersionUID = 1;

  /** Bounds each likelihood ratio, and their running product before its logarithm is taken. */
  private static final double LARGEST_FACTOR = 1e100;

  /** By state and a lower state. */
  private final double[][] gains;

  Separability(int states) {
    gains = new double[states][];
    Arrays.setAll(gains, double[]::new);
  }

  /** Follows one series' filter. */
  final class Meter {
    private final double[][] p;
    private final double[] previous = new double[gains.length];

    /** By state: its predicted probability, summed over the steps so far. */
    private final double[] usual = new double[gains.length];

    private final double[] predicted = new double[gains.length];

    /** By state: the observation's likelihood under it, divided by its overall likelihood. */
    private final double[] ratio = new double[gains.length];

    /** The same, by the state of the step before. */
    private final double[] ratioAfter = new double[gains.length];

    private final double[][] mergedOverFull = new double[gains.length][];
    private boolean begun;

    Meter(RegimeModel model) {
      p = model.transitions();
      Arrays.setAll(mergedOverFull, x -> DoubleStream.generate(() -> 1).limit(x).toArray());
    }

    void add(double[] filtered) {
      if (begun) {
        compare(filtered);
      }
      begun = true;
      System.arraycopy(filtered, 0, previous, 0, previous.length);
    }

    private void compare(double[] filtered) {
      for (int x = 0; x < p.length; x++) {
        predicted[x] = 0;
        for (int from = 0; from < p.length; from++) {
          predicted[x] += previous[from] * p[from][x];
        }
        usual[x] += predicted[x] + Double.MIN_NORMAL;
        // An impossible state's likelihood is unknown. Taking it as 0 errs towards no warning.
        ratio[x] = predicted[x] > 0 ? Math.min(LARGEST_FACTOR, filtered[x] / predicted[x]) : 0;
      }
      for (int x = 0; x < p.length; x++) {
        ratioAfter[x] = 0;
        for (int to = 0; to < p.length; to++) {
          ratioAfter[x] += p[x][to] * ratio[to];
        }
        for (int y = 0; y < x; y++) {
          mergedOverFull[x][y] *= Math.max(1 / LARGEST_FACTOR, mergedRatio(x, y));
          if (mergedOverFull[x][y] < 1 / LARGEST_FACTOR || mergedOverFull[x][y] > LARGEST_FACTOR) {
            flush(x, y);
          }
        }
      }
    }

    /**
     * The observation's likelihood with two states merged, divided by that under the full model.
     */
    private double mergedRatio(int x, int y) {
      double part = usual[x] / (usual[x] + usual[y]);
      // Before the transition, this much probability goes from y to x.
      double moved = part * (previous[x] + previous[y]) - previous[x];
      double inX = predicted[x] + moved * (p[x][x] - p[y][x]);
      double inY = predicted[y] + moved * (p[x][y] - p[y][y]);
      double movedAgain = part * (inX + inY) - inX;
      return 1 + moved * (ratioAfter[x] - ratioAfter[y]) + movedAgain * (ratio[x] - ratio[y]);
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
