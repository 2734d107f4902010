package mom.internal.discrete.training;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import mom.encoding.ColumnEncoding;
import mom.encoding.Encoding;
import mom.model.Alphabet;
import mom.model.History;
import mom.model.Model;
import mom.model.ModelBuilder;

/** Carries an earlier model over to a new alphabet. */
final class WarmStart {
  private WarmStart() {}

  /** Returns the earlier model over the new alphabet, if each of its symbols has a place there. */
  static Optional<Model> from(Model earlier, Alphabet alphabet, Encoding encoding) {
    if (earlier.alphabet().names().equals(alphabet.names())) {
      return Optional.of(earlier);
    }
    int[] renamed = earlier.alphabet().names().stream().mapToInt(alphabet::numberOf).toArray();
    if (Arrays.stream(renamed).anyMatch(symbol -> symbol < 0)
        || !hasSameBinCounts(earlier.encoding(), encoding)) {
      return Optional.empty();
    }

    ModelBuilder builder =
        Model.builder(alphabet, earlier.transitions())
            .order(earlier.order())
            .independent(earlier.independent());
    for (int x = 0; x < earlier.states(); x++) {
      copyState(earlier, x, renamed, alphabet.size(), builder);
    }
    return Optional.of(builder.build());
  }

  /** Bins are named by their numbers, which mean other ranges once the count of bins changes. */
  private static boolean hasSameBinCounts(Encoding earlier, Encoding later) {
    return IntStream.range(0, later.columns().size())
        .filter(i -> later.columns().get(i) instanceof ColumnEncoding.Binned)
        .allMatch(i -> later.columns().get(i).symbols().equals(earlier.columns().get(i).symbols()));
  }

  private static void copyState(
      Model earlier, int state, int[] renamed, int symbols, ModelBuilder builder) {
    earlier
        .listedQ(state)
        .forEach(
            (history, row) ->
                row.forEach(
                    (symbol, value) ->
                        builder.q(state, rename(history, renamed), renamed[symbol], value)));
    earlier
        .mu(state)
        .forEach((history, value) -> builder.mu(state, rename(history, renamed), value));
    double[] backoff = earlier.backoff(state);
    if (backoff.length > 0) {
      double[] widened = new double[symbols];
      for (int symbol = 0; symbol < backoff.length; symbol++) {
        widened[renamed[symbol]] = backoff[symbol];
      }
      builder.backoff(state, widened);
    }
  }

  private static History rename(History history, int[] renamed) {
    return History.of(
        IntStream.range(0, history.length()).map(i -> renamed[history.symbol(i)]).toArray());
  }
}
