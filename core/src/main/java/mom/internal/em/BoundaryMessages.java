package mom.internal.em;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import mom.internal.math.Logs;

/**
 * The forward and backward messages at the ends of one chunk of a split series, under one parameter
 * vector.
 *
 * @param before ln of the filter where the chunk begins
 * @param after ln of the weight of all later chunks, by the state at this one's end
 * @param logScore ln P of the chunk given the earlier ones
 */
public record BoundaryMessages(double[] before, double[] after, double logScore)
    implements Serializable {
  /** Joins the chunks of one sequence, from their {@link EStep#transfers} in order. */
  public static List<BoundaryMessages> join(int states, List<double[]> transfers) {
    double[][] after = new double[transfers.size()][states];
    for (int chunk = transfers.size() - 1; chunk > 0; chunk--) {
      after[chunk - 1] = Logs.zeros(states);
      for (int i = 0; i < states * states; i++) {
        after[chunk - 1][i / states] =
            Logs.add(
                after[chunk - 1][i / states], transfers.get(chunk)[i] + after[chunk][i % states]);
      }
      Logs.normalize(after[chunk - 1], 0, states);
    }
    List<BoundaryMessages> boundaries = new ArrayList<>();
    double[] before = new double[states];
    for (int chunk = 0; chunk < transfers.size(); chunk++) {
      double[] transfer = transfers.get(chunk);
      double[] next = Logs.zeros(states);
      for (int i = 0; i < transfer.length; i++) {
        next[i % states] = Logs.add(next[i % states], before[i / states] + transfer[i]);
      }
      boundaries.add(new BoundaryMessages(before, after[chunk], Logs.normalize(next, 0, states)));
      before = next;
    }
    return boundaries;
  }
}
