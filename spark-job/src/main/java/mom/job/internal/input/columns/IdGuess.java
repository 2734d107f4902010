package mom.job.internal.input.columns;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import mom.job.internal.input.columns.ColumnSample.Content;
import org.jspecify.annotations.Nullable;

/** Finds the column that tells series apart. */
final class IdGuess {
  private IdGuess() {}

  /**
   * Looks among the columns that have no other role.
   *
   * @param times the time of each sampled row as text; empty without a time column
   * @param valuesNamed whether the options name the value columns; if not, one free column must be
   *     left for the values
   */
  static @Nullable ColumnSample of(
      List<ColumnSample> free, List<String> times, int timeIndex, boolean valuesNamed) {
    List<ColumnSample> possible = ValueGuess.possible(free);
    if (possible.size() < (valuesNamed ? 1 : 2)) {
      return null;
    }
    boolean timesRepeat = new HashSet<>(times).size() < times.size();
    boolean hasValueColumn =
        valuesNamed || possible.stream().anyMatch(c -> c.hint().promisesNumbers());
    Predicate<ColumnSample> convincing =
        c ->
            c.hint().compareTo(NameHint.SYMBOL) < 0
                || c.distinct() == 1
                || (hasValueColumn && c.hint() == NameHint.SYMBOL)
                || (c.comesInRuns() && c.content() == Content.WORD);
    ColumnSample named =
        ColumnSample.bestNamed(
            possible,
            c ->
                isNamedAsId(c)
                    && (timesRepeat || (!isRowKey(c, times.isEmpty()) && convincing.test(c))));
    if (named != null || times.isEmpty()) {
      return named;
    }
    List<ColumnSample> unnamed =
        possible.stream()
            .filter(c -> c.hint() == NameHint.UNKNOWN || c.hint() == NameHint.INDEX)
            .filter(c -> c.content() == Content.WORD)
            .filter(
                c -> timesRepeat ? separates(c, times) : c.index() < timeIndex && c.distinct() == 1)
            .toList();
    if (unnamed.size() > 1) {
      unnamed = unnamed.stream().filter(c -> c.index() < timeIndex).toList();
    }
    return unnamed.size() == 1 ? unnamed.get(0) : null;
  }

  private static boolean isNamedAsId(ColumnSample column) {
    return column.hint().isId() && column.content() != Content.EMPTY && !hasMisleadingName(column);
  }

  /**
   * Whether a column is only named like an id. India's exchanges call a share class "series", and
   * CoinMarketCap calls a row's number "name".
   */
  private static boolean hasMisleadingName(ColumnSample column) {
    String key = NameHint.key(column.name());
    return (key.equals("series") && column.cells().contains("EQ"))
        || (key.equals("name") && column.content() == Content.NUMBER && column.distinct() == 1);
  }

  /** Whether the column is a row key, which differs in every row and so names no series. */
  private static boolean isRowKey(ColumnSample column, boolean untimed) {
    return column.hint() != NameHint.TICKER
        && column.hint() != NameHint.SYMBOL
        && column.cells().size() > 2
        && column.isUnique()
        && (!untimed || column.isCounter());
  }

  /** Whether many times repeat, and none repeats within one value of the column. */
  private static boolean separates(ColumnSample column, List<String> times) {
    Set<List<String>> pairs = new HashSet<>();
    for (int row = 0; row < times.size(); row++) {
      pairs.add(List.of(column.cells().get(row), times.get(row)));
    }
    return pairs.size() == times.size() && new HashSet<>(times).size() * 4 <= times.size() * 3;
  }
}
