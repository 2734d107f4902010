package mom.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mom.internal.discrete.inference.Belief;
import mom.internal.discrete.inference.FilterRecursion;
import mom.internal.math.Likeliest;
import mom.model.History;
import mom.model.Model;
import mom.model.Sequence;
import org.jspecify.annotations.Nullable;

/**
 * The Viterbi algorithm. Columns are kept for one chunk at a time, and computed again to trace
 * back.
 */
final class ViterbiSearch {
  private static final int CHUNK = 4096;

  private final Model model;
  private final FilterRecursion recursion;
  private final Sequence sequence;
  private final int first;
  private final byte[] path;

  ViterbiSearch(Model model, Sequence sequence) {
    this.model = model;
    this.recursion = new FilterRecursion(model);
    this.sequence = sequence;
    this.first = recursion.firstScored(sequence);
    this.path = new byte[sequence.length()];
    if (first == sequence.length()) {
      throw new IllegalArgumentException("the sequence has no scored symbol to decode");
    }
  }

  Viterbi run(Viterbi.Variant variant) {
    Belief start = recursion.afterHistory(sequence);
    int states = model.states();
    if (variant == Viterbi.Variant.JOINT && !model.independent()) {
      End end = search(new Trellis(start, new int[0], 0), first);
      History y0 =
          first > 0
              ? null
              : recursion.emissions().codes().history(start.nodes()[end.firstCell / states]);
      return finish(end, end.firstCell % states, y0);
    }
    ViterbiOpening openings =
        new ViterbiOpening(recursion, sequence, start, variant != Viterbi.Variant.PATH);
    End end = search(openings.column(), first + openings.length());
    int[] opening = openings.pathInto(end.firstCell);
    for (int i = 1; i < opening.length; i++) {
      path[first + i - 1] = (byte) opening[i];
    }
    return finish(end, opening[0], null);
  }

  private Viterbi finish(End end, int x0, @Nullable History y0) {
    Arrays.fill(path, 0, first, path[first]);
    return new Viterbi(
        path, end.logProbability, x0, y0, y0 == null ? List.of() : y0.names(model.alphabet()));
  }

  private record End(double logProbability, int firstCell) {}

  /** Fills in the path from a position on, given the column before it. */
  private End search(Trellis start, int from) {
    List<Trellis> entering = new ArrayList<>();
    List<Trellis> columns = List.of(start);
    for (int at = from; at < sequence.length(); at += CHUNK) {
      entering.add(columns.get(columns.size() - 1));
      columns = columns(columns.get(columns.size() - 1), at);
    }
    Trellis last = columns.get(columns.size() - 1);
    int cell = Likeliest.of(last.best().logs());
    for (int chunk = entering.size() - 1; chunk >= 0; chunk--) {
      int at = from + chunk * CHUNK;
      if (chunk < entering.size() - 1) {
        columns = columns(entering.get(chunk), at);
      }
      for (int i = columns.size() - 1; i >= 0; i--) {
        path[at + i] = (byte) (cell % model.states());
        cell = columns.get(i).cameFrom()[cell];
      }
    }
    return new End(last.shift(), cell);
  }

  private List<Trellis> columns(Trellis before, int from) {
    List<Trellis> columns = new ArrayList<>();
    Trellis column = before;
    for (int t = from; t < Math.min(sequence.length(), from + CHUNK); t++) {
      column = column.advance(recursion, recursion.checked(sequence.symbol(t)));
      columns.add(column);
    }
    return columns;
  }
}
