package mom.job.internal.input.columns;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import mom.job.internal.BadInputException;
import mom.job.internal.input.cell.Cell;

/** Finds the column that an option names. */
final class ColumnLookup {
  private static final int LISTED = 12;

  private ColumnLookup() {}

  /**
   * Returns the columns that match by exact name, or else in any letter case, by number, by letters
   * and digits alone, or by ticker.
   */
  static List<ColumnSample> matching(List<ColumnSample> columns, String wanted) {
    String name = wanted.strip();
    String key = NameHint.key(name);
    List<Predicate<ColumnSample>> tests =
        List.of(
            column -> column.name().equals(wanted),
            column -> column.name().strip().equalsIgnoreCase(name),
            column -> String.valueOf(column.index() + 1).equals(name),
            column -> NameHint.key(column.name()).equals(key) && !key.isEmpty(),
            column -> column.ticker().equalsIgnoreCase(name),
            column -> withoutUnit(column.name()).equals(key) && !key.isEmpty());
    for (Predicate<ColumnSample> test : tests) {
      List<ColumnSample> found = columns.stream().filter(test).toList();
      if (!found.isEmpty() && !name.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  /** Drops a unit from a name, so that "close" matches "Close (USD)" but not "Close (previous)". */
  private static String withoutUnit(String name) {
    String bare = NameHint.beforeBracket(name);
    return NameHint.of(bare) == NameHint.of(name) ? NameHint.key(bare) : "";
  }

  static List<ColumnSample> findAll(List<ColumnSample> columns, String option, String wanted) {
    List<ColumnSample> found = matching(columns, wanted);
    if (found.isEmpty()) {
      boolean named = columns.stream().anyMatch(column -> !column.name().isEmpty());
      String remedy =
          named
              ? "The columns are " + list(columns) + "."
              : "No header was found: give a number from 1 to " + columns.size() + ", or --header.";
      throw new BadInputException(
          option + " " + Cell.shown(wanted) + " names no column. " + remedy);
    }
    return found;
  }

  static ColumnSample find(List<ColumnSample> columns, String option, String wanted) {
    List<ColumnSample> found = findAll(columns, option, wanted);
    if (found.size() > 1) {
      throw new BadInputException(
          "%s %s fits both column %s and column %s. Give the column's number."
              .formatted(
                  option, Cell.shown(wanted), found.get(0).index() + 1, found.get(1).index() + 1));
    }
    return found.get(0);
  }

  /** Refuses columns that would become series of one id. */
  static void requireDistinct(List<ColumnSample> columns, Function<ColumnSample, String> idOf) {
    Map<String, ColumnSample> seen = new HashMap<>();
    for (ColumnSample column : columns) {
      String id = idOf.apply(column);
      ColumnSample earlier = seen.putIfAbsent(id, column);
      if (earlier != null && earlier.index() != column.index()) {
        String remedy =
            column.ticker().isEmpty()
                ? "Give one column's number in --value, or name each column after its series and give --wide."
                : "Give --value %s for one series of that column for each ticker."
                    .formatted(Cell.shown(column.name()));
        throw new BadInputException(
            "columns %s and %s are both named %s. %s"
                .formatted(earlier.index() + 1, column.index() + 1, Cell.shown(id), remedy));
      }
    }
  }

  static String list(List<ColumnSample> columns) {
    return columns.stream().limit(LISTED).map(ColumnSample::shown).collect(Collectors.joining(", "))
        + (columns.size() > LISTED ? " and " + (columns.size() - LISTED) + " more" : "");
  }
}
