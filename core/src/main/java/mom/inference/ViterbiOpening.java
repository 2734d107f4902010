package mom.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mom.internal.discrete.inference.Belief;
import mom.internal.discrete.inference.EmissionTable;
import mom.internal.discrete.inference.FilterRecursion;
import mom.internal.math.Logs;
import mom.model.Sequence;

/**
 * The start of a Viterbi path with Y0 summed out. Y0 affects the first {@code order} steps. The sum
 * over Y0 must be taken before the maximum over paths, so every path through those steps is scored
 * on its own.
 */
final class ViterbiOpening {
  private static final double MAX_PATHS = 1e6;

  private final FilterRecursion recursion;
  private final EmissionTable emissions;
  private final int[] symbols;
  private final boolean[] forced;
  private final Trellis.Builder cells;

  /** X0 (or -1) and the following states, for each offer that was a cell's best. */
  private final List<int[]> paths = new ArrayList<>();

  private final Trellis column;

  ViterbiOpening(FilterRecursion recursion, Sequence sequence, Belief start, boolean keepX0) {
    this.recursion = recursion;
    emissions = recursion.emissions();
    int first = recursion.firstScored(sequence);
    symbols = new int[Math.min(emissions.codes().order(), sequence.length() - first)];
    forced = new boolean[symbols.length];
    cells = new Trellis.Builder(emissions.states());
    Belief belief = start;
    double shift = 0;
    double count = keepX0 ? emissions.states() : 1;
    for (int i = 0; i < symbols.length; i++) {
      symbols[i] = sequence.symbol(first + i);
      FilterRecursion.Step step = recursion.advance(belief, symbols[i]);
      belief = step.belief();
      forced[i] = step.forced();
      shift = step.logScore() == Logs.ZERO ? Logs.ZERO : shift;
      count *= emissions.states() * (symbols[i] < 0 ? emissions.codes().symbols() : 1.0);
    }
    if (count > MAX_PATHS) {
      throw new IllegalArgumentException(
          "summing out Y0 needs over a million paths through the first "
              + symbols.length
              + " steps; use the joint Viterbi variant");
    }
    for (int x0 = 0; x0 < (keepX0 ? emissions.states() : 1); x0++) {
      open(start, keepX0 ? x0 : -1);
    }
    column = cells.build(shift);
  }

  private void open(Belief start, int x0) {
    double[] predicted = recursion.p().timesEach(start.logs());
    for (int x1 = 0; x1 < emissions.states(); x1++) {
      double[] weights = new double[start.nodes().length];
      for (int i = 0; i < weights.length; i++) {
        int at = i * emissions.states();
        weights[i] =
            x0 < 0 ? predicted[at + x1] : start.logs()[at + x0] + recursion.p().log(x0, x1);
      }
      emit(new int[] {x0, x1}, start.nodes(), weights, 0);
    }
  }

  /** Extends a path by the emission of its last state. Each Y0 has its own node and weight. */
  private void emit(int[] path, long[] nodes, double[] weights, double logTransitions) {
    int step = path.length - 2;
    int state = path[step + 1];
    boolean seen = symbols[step] >= 0;
    double[] row = new double[emissions.codes().symbols()];
    for (int y = seen ? symbols[step] : 0; y < (seen ? symbols[step] + 1 : row.length); y++) {
      long[] nextNodes = new long[nodes.length];
      double[] next = new double[nodes.length];
      for (int i = 0; i < nodes.length; i++) {
        if (seen) {
          row[y] = forced[step] ? 1 : emissions.probability(nodes[i], y, state);
        } else {
          emissions.properRow(nodes[i], state, row);
        }
        nextNodes[i] = emissions.next(nodes[i], y);
        next[i] = weights[i] + Math.log(row[y]);
      }
      if (step + 1 < symbols.length) {
        for (int x = 0; x < emissions.states(); x++) {
          int[] longer = Arrays.copyOf(path, path.length + 1);
          longer[path.length] = x;
          emit(longer, nextNodes, next, logTransitions + recursion.p().log(state, x));
        }
      } else if (cells.offer(
          nextNodes[0], state, logTransitions + Logs.sum(next, 0, next.length), paths.size())) {
        // By now every Y0 has led to the same node, or the sequence has ended.
        paths.add(path);
      }
    }
  }

  int length() {
    return symbols.length;
  }

  Trellis column() {
    return column;
  }

  int[] pathInto(int cell) {
    return paths.get(column.cameFrom()[cell]);
  }
}
