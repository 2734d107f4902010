package mom.internal.discrete.kernel;

import java.util.Arrays;
import java.util.List;
import mom.internal.discrete.pairs.ParameterLayout;
import mom.internal.discrete.pairs.Segment;
import mom.internal.em.BoundaryMessages;
import mom.internal.math.Logs;

/** Takes a {@link Pass} over sequences, keeping the forward weights between segments. */
final class ForwardBackward {
  /**
   * By lane and state, in logarithms: the weights where the next sweep begins or the last ended.
   */
  private double[] alpha = {};

  private double[] beta = {};
  private double[] logLikelihoods = {};

  /** By segment: the forward weights before it. */
  private double[] checkpoints = {};

  /** Fills the counts of {@code count} parameter vectors on whole sequences. */
  void count(
      Pass pass,
      ParameterLayout layout,
      List<List<Segment>> sequences,
      double[][] parameterVectors,
      double[][] counts,
      int from,
      int count) {
    load(pass, layout, parameterVectors, counts, from, count);
    for (int i = 0; i < sequences.size(); i++) {
      List<Segment> segments = sequences.get(i);
      if (segments.size() == 1 && pass instanceof ScaledPass scaled) {
        scaled.countWhole(segments.get(0));
      } else {
        Arrays.fill(beta, 0, count * layout.states(), 0);
        sweep(pass, layout.states(), count, segments);
      }
    }
    pass.finish();
    for (int lane = 0; lane < count; lane++) {
      counts[from + lane][layout.size()] += logLikelihoods[lane];
    }
  }

  /** Fills the counts of {@code count} parameter vectors on a chunk of a sequence. */
  void countBetween(
      Pass pass,
      ParameterLayout layout,
      List<Segment> chunk,
      double[][] parameterVectors,
      BoundaryMessages[] boundaries,
      double[][] counts,
      int from,
      int count) {
    int states = layout.states();
    load(pass, layout, parameterVectors, counts, from, count);
    for (int lane = 0; lane < count; lane++) {
      System.arraycopy(boundaries[from + lane].before(), 0, alpha, lane * states, states);
      System.arraycopy(boundaries[from + lane].after(), 0, beta, lane * states, states);
    }
    sweep(pass, states, count, chunk);
    pass.finish();
    for (int lane = 0; lane < count; lane++) {
      counts[from + lane][layout.size()] = boundaries[from + lane].logScore();
    }
  }

  /**
   * Fills some rows of the parameter vectors' {@link ExpectedCounts#transfers}, one in each lane.
   *
   * @param rows numbered through all the parameter vectors
   */
  void transfer(
      Pass pass,
      ParameterLayout layout,
      List<Segment> chunk,
      double[][] parameterVectors,
      int[] rows,
      double[][] transfers) {
    int states = layout.states();
    int each = transfers[0].length / states;
    double[][] byLane =
        Arrays.stream(rows).mapToObj(row -> parameterVectors[row / each]).toArray(double[][]::new);
    load(pass, layout, byLane, new double[rows.length][layout.size() + 1], 0, rows.length);
    Arrays.fill(alpha, Logs.ZERO);
    for (int lane = 0; lane < rows.length; lane++) {
      alpha[lane * states + rows[lane] % each] = 0;
    }
    forward(pass, states, rows.length, chunk);
    for (int lane = 0; lane < rows.length; lane++) {
      for (int x = 0; x < states; x++) {
        transfers[rows[lane] / each][rows[lane] % each * states + x] =
            alpha[lane * states + x] + logLikelihoods[lane];
      }
    }
  }

  private void load(
      Pass pass,
      ParameterLayout layout,
      double[][] parameterVectors,
      double[][] counts,
      int from,
      int count) {
    alpha = Workspace.atLeast(alpha, count * layout.states());
    beta = Workspace.atLeast(beta, count * layout.states());
    logLikelihoods = Workspace.zeroed(logLikelihoods, count);
    pass.load(layout, parameterVectors, counts, from, count);
  }

  /**
   * Goes forward from {@code alpha}, then back from {@code beta}, redoing all but the last segment.
   */
  private void sweep(Pass pass, int states, int count, List<Segment> segments) {
    forward(pass, states, count, segments);
    for (int i = segments.size() - 1; i >= 0; i--) {
      if (i < segments.size() - 1) {
        System.arraycopy(checkpoints, i * count * states, alpha, 0, count * states);
        pass.forward(segments.get(i), alpha);
      }
      pass.backward(segments.get(i), beta);
    }
  }

  private void forward(Pass pass, int states, int count, List<Segment> segments) {
    checkpoints = Workspace.atLeast(checkpoints, segments.size() * count * states);
    for (int i = 0; i < segments.size(); i++) {
      System.arraycopy(alpha, 0, checkpoints, i * count * states, count * states);
      pass.forward(segments.get(i), alpha);
      for (int lane = 0; lane < count; lane++) {
        logLikelihoods[lane] += Logs.normalize(alpha, lane * states, states);
      }
    }
  }
}
