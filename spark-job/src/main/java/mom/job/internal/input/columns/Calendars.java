package mom.job.internal.input.columns;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mom.job.internal.input.columns.ColumnSample.Content;

/**
 * Tells apart tables that were pasted side by side, as in {@code Date,AAA,Date.1,BBB}. Each has its
 * own times, which would misdate the values of the others.
 */
final class Calendars {
  private final List<ColumnSample> all;

  /** By the first column of each table. */
  private final TreeMap<Integer, TimeColumns> tables = new TreeMap<>();

  /** Looks among the {@code free} columns for further time columns that resemble {@code time}. */
  Calendars(List<ColumnSample> all, List<ColumnSample> free, TimeColumns time, boolean wide) {
    this.all = all;
    tables.put(0, time);
    if (!time.exist()) {
      return;
    }
    ColumnSample first = all.get(time.date()[0]);
    List<ColumnSample> starts = new ArrayList<>();
    int valuesFrom = 0;
    for (ColumnSample column : all) {
      boolean isTime =
          column.index() == first.index()
              || (isAlike(column, first, wide) && free.contains(column));
      // A further table begins only after some values of the one before.
      if (isTime && (starts.isEmpty() || hasValues(valuesFrom, column.index()))) {
        starts.add(column);
        valuesFrom = column.index() + time.date().length;
      }
    }
    if (starts.size() < 2) {
      return;
    }
    // The times may stand to the right of their values, as in AAA,Date,BBB,Date.
    boolean timesFollow =
        hasValues(0, starts.get(0).index())
            && !hasValues(starts.get(starts.size() - 1).index() + 1, all.size());
    for (int i = 0; i < starts.size(); i++) {
      int start = starts.get(i).index();
      int end = i + 1 < starts.size() ? starts.get(i + 1).index() : all.size();
      tables.put(
          i == 0 ? 0 : timesFollow ? starts.get(i - 1).index() + 1 : start,
          time.single() >= 0
              ? TimeGuess.joined(List.of(starts.get(i)), null)
              : TimeGuess.guess(all.subList(start, end)));
    }
  }

  private boolean isAlike(ColumnSample column, ColumnSample time, boolean wide) {
    List<String> filled = column.cells().stream().filter(cell -> !cell.isEmpty()).toList();
    if (column.content() == Content.DATE && time.content() == Content.DATE) {
      return stem(column).equals(stem(time))
          || ((wide || !(isNamedAsTime(column) || isNamedAsTime(time)))
              && filled.size() > 1
              && Set.copyOf(filled).size() == filled.size());
    }
    // Beside a time called t, a column T or t2 may well hold values.
    return isNamedAsTime(time) && stem(column).equals(stem(time)) && isOrdered(filled);
  }

  private static boolean isNamedAsTime(ColumnSample column) {
    return column.hint().isTime() || TimeGuess.mentionsTime(column);
  }

  /** Whether the cells are whole numbers that only rise or only fall. */
  private static boolean isOrdered(List<String> cells) {
    long[] numbers = ColumnSample.of(cells).wholeNumbers();
    return numbers.length == cells.size()
        && IntStream.range(1, numbers.length)
                .map(i -> Long.compare(numbers[i], numbers[i - 1]))
                .filter(sign -> sign != 0)
                .distinct()
                .count()
            <= 1;
  }

  /** A name without what tells its copies apart: numbers, letters and its neighbours' names. */
  private List<String> stem(ColumnSample column) {
    List<String> words = new ArrayList<>(NameHint.words(column.name()));
    if (words.size() > 1) {
      words.removeIf(word -> word.length() == 1);
      for (ColumnSample near :
          all.subList(Math.max(0, column.index() - 1), Math.min(all.size(), column.index() + 2))) {
        if (near.content() != Content.DATE && near.index() != column.index()) {
          words.removeAll(NameHint.words(near.name()));
        }
      }
    }
    return words;
  }

  private boolean hasValues(int from, int to) {
    return from < to
        && all.subList(from, to).stream()
            .anyMatch(c -> !c.content().isDateOrClock() && !c.isRowNumber() && !c.hint().isId());
  }

  /** The number of the first column of the table that holds a column. */
  int tableOf(ColumnSample column) {
    return tables.floorKey(column.index());
  }

  TimeColumns timeOf(ColumnSample column) {
    return tables.floorEntry(column.index()).getValue();
  }

  /** The time columns of all tables. */
  Set<Integer> columns() {
    return tables.values().stream()
        .flatMapToInt(TimeColumns::all)
        .boxed()
        .collect(Collectors.toSet());
  }
}
