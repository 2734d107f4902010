package mom.job.internal.input.columns;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mom.job.internal.input.columns.ColumnSample.Content;
import org.jspecify.annotations.Nullable;

/** The columns of a table that has one sequence a row. */
final class SequenceColumns {
  private static final int FEWEST_STEPS = 3;

  private SequenceColumns() {}

  /** Whether the columns are named by dates, or are numbered and follow an id column. */
  static boolean suggest(List<ColumnSample> free) {
    List<ColumnSample> run = longestRun(free);
    return run.size() >= FEWEST_STEPS
        && free.stream().noneMatch(c -> c.hint().promisesNumbers() && !run.contains(c))
        && (isDate(run.get(0))
            || (free.get(0).hint().isId()
                && free.get(0).isUnique()
                && !free.get(0).equals(run.get(0))));
  }

  /** Whether a column of numbers is only named like a time, as the first of t1, t2 and t3 is. */
  static boolean isStep(ColumnSample column, List<ColumnSample> free) {
    return column.hint().isTime()
        && column.content() == Content.NUMBER
        && longestRun(free).contains(column);
  }

  /** The first column, if it is called an id or holds what no other column does. */
  static @Nullable ColumnSample id(List<ColumnSample> free) {
    if (free.size() < 2) {
      return null;
    }
    ColumnSample first = free.get(0);
    ColumnSample next = free.get(1);
    if (!first.name().isEmpty() && pattern(first).equals(pattern(next))) {
      return null;
    }
    boolean apart =
        first.isUnique()
            && first.cells().size() > 1
            && (first.cells().size() > 2 * next.distinct()
                || free.stream()
                    .skip(1)
                    .allMatch(c -> Collections.disjoint(Set.copyOf(first.cells()), c.cells())));
    return first.hint().isId() || apart ? first : null;
  }

  /** The numbered or dated columns if there are any, so that covariates are left out; else all. */
  static List<ColumnSample> steps(List<ColumnSample> free) {
    List<ColumnSample> run = longestRun(free);
    return run.size() >= 2 ? run : free;
  }

  private static List<ColumnSample> longestRun(List<ColumnSample> free) {
    Map<String, List<ColumnSample>> runs = new LinkedHashMap<>();
    for (ColumnSample column : free) {
      String pattern = pattern(column);
      if (pattern.contains("0")) {
        runs.computeIfAbsent(pattern, unused -> new ArrayList<>()).add(column);
      }
    }
    return runs.values().stream().max(Comparator.comparingInt(List::size)).orElse(List.of());
  }

  /**
   * Reduces a name to a pattern that its neighbours share, so that t1 matches t12 and Jul.93
   * matches Aug.93.
   */
  private static String pattern(ColumnSample column) {
    return isDate(column) || Content.of("1 " + column.name()) == Content.DATE
        ? "0"
        : column.name().replaceAll("[0-9]+", "0");
  }

  private static boolean isDate(ColumnSample column) {
    return Content.of(column.name()) == Content.DATE;
  }
}
