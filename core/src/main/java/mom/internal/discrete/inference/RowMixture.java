package mom.internal.discrete.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mom.internal.math.Logs;

/**
 * A weighted sum of one state's rows of q. The rows share their backoff weights, so those are added
 * once, and the cost follows the listed entries instead of rows times symbols. Not thread-safe.
 */
final class RowMixture {
  /** A difference that is a smaller share of its terms than this has lost too many digits. */
  private static final double LEAST_SHARE = 1e-3;

  private final EmissionTable table;
  private final double[] sums;

  /** By symbol: the logarithm of the terms that are too small for {@link #sums}. */
  private final double[] logs;

  /** By symbol: the summed backoff multiples of the rows that list it. */
  private final double[] listing;

  private final double[] wholeRow;

  /** A row whose unlisted symbols get a multiple of the backoff weights. */
  private record Sparse(EmissionTable.Row row, double multiple) {}

  private final List<Sparse> sparse = new ArrayList<>();

  RowMixture(EmissionTable table) {
    this.table = table;
    sums = new double[table.codes().symbols()];
    logs = new double[sums.length];
    listing = new double[sums.length];
    wholeRow = new double[sums.length];
  }

  /**
   * Returns by symbol the logarithm of the sum, in an array that the next call overwrites.
   *
   * @param logWeights by node, then state
   * @param members the positions of the nodes whose rows are summed
   */
  double[] logs(long[] nodes, double[] logWeights, List<Integer> members, int state) {
    Arrays.fill(sums, 0);
    Arrays.fill(listing, 0);
    Arrays.fill(logs, Logs.ZERO);
    sparse.clear();
    double max = Logs.ZERO;
    for (int i : members) {
      max = Math.max(max, logWeights[i * table.states() + state]);
    }
    for (int i : members) {
      double log = logWeights[i * table.states() + state];
      if (log != Logs.ZERO) {
        addRow(nodes[i], state, log - max);
      }
    }
    addBackoff(state);
    for (int y = 0; y < logs.length; y++) {
      logs[y] = max + Logs.add(logs[y], Math.log(sums[y]));
    }
    return logs;
  }

  private void addRow(long node, int state, double log) {
    EmissionTable.Row row = table.row(node);
    double weight = Math.exp(log);
    double scale = row.backoffScale()[state];
    double multiple = weight * scale;
    if (scale == 0 || (weight > Logs.SAFE && multiple > Logs.SAFE && multiple < 1 / Logs.SAFE)) {
      boolean any = scale > 0;
      for (int entry = 0; entry < row.symbols().length; entry++) {
        int y = row.symbols()[entry];
        double q = table.probability(row, entry, y, state);
        add(y, weight, log, q);
        listing[y] += multiple;
        any |= q > 0;
      }
      if (scale > 0) {
        sparse.add(new Sparse(row, multiple));
      }
      if (any) {
        return;
      }
    }
    // The row is empty, or its backoff multiple is too extreme to add to the others.
    table.properRow(node, state, wholeRow);
    for (int y = 0; y < wholeRow.length; y++) {
      add(y, weight, log, wholeRow[y]);
    }
  }

  private void addBackoff(int state) {
    double total = 0;
    for (Sparse each : sparse) {
      total += each.multiple;
    }
    double[] backoff = table.backoff(state);
    for (int y = 0; y < sums.length && total > 0; y++) {
      double multiple = total - listing[y];
      if (multiple < LEAST_SHARE * total) {
        multiple = 0;
        for (Sparse each : sparse) {
          multiple += table.entry(each.row, y) < 0 ? each.multiple : 0;
        }
      }
      add(y, multiple, Math.log(multiple), backoff[y]);
    }
  }

  private void add(int symbol, double weight, double logWeight, double q) {
    if (weight * q > Logs.SAFE) {
      sums[symbol] += weight * q;
    } else if (q > 0) {
      // However small, this term may be the only way to the symbol.
      logs[symbol] = Logs.add(logs[symbol], logWeight + Math.log(q));
    }
  }
}
