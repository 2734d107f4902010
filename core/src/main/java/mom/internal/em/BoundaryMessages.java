package mom.internal.em;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import mom.internal.discrete.kernel.DiscreteEStep;
import mom.internal.math.Logs;

/**
 * What one piece of a split sequence needs to know of the others, under one candidate.
 *
 * @param before ln of the filter where the piece begins
 * @param after ln of the weight of all later pieces, by the state at this one's end
 * @param logScore ln P of the piece given the earlier ones
 */
public record BoundaryMessages(double[] before, double[] after, double logScore)
    implements Serializable {
  /** Joins the pieces of one sequence, from their {@link DiscreteEStep#transfers} in order. */
  public static List<BoundaryMessages> join(int states, List<double[]> transfers) {
    double[][] after = new double[transfers.size()][states];
    for (int piece = transfers.size() - 1; piece > 0; piece--) {
      after[piece - 1] = Logs.zeros(states);
      for (int i = 0; i < states * states; i++) {
        after[piece - 1][i / states] =
            Logs.add(
                after[piece - 1][i / states], transfers.get(piece)[i] + after[piece][i % states]);
      }
      Logs.normalize(after[piece - 1], 0, states);
    }
    List<BoundaryMessages> boundaries = new ArrayList<>();
    double[] before = new double[states];
    for (int piece = 0; piece < transfers.size(); piece++) {
      double[] transfer = transfers.get(piece);
      double[] next = Logs.zeros(states);
      for (int i = 0; i < transfer.length; i++) {
        next[i % states] = Logs.add(next[i % states], before[i / states] + transfer[i]);
      }
      boundaries.add(new BoundaryMessages(before, after[piece], Logs.normalize(next, 0, states)));
      before = next;
    }
    return boundaries;
  }
}
