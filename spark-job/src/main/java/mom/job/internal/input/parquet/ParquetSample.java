package mom.job.internal.input.parquet;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import mom.job.internal.BadInputException;
import mom.job.internal.input.DataFile;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.columns.ColumnSample;
import mom.job.internal.input.columns.NameHint;
import mom.job.internal.input.rows.TwoPasses;
import org.jspecify.annotations.Nullable;

/** The columns of all Parquet files, and the first rows as text. */
final class ParquetSample implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int ROWS = 100;
  private static final Pattern PAIR = Pattern.compile("\\('(.*)', '(.*)'\\)");

  /** A task opens the first file, and further ones until it has the wanted rows. */
  private record Batch(List<DataFile> files, int wantedRows) implements Serializable {}

  /** By the keys under which columns of different files match. */
  private final Map<String, String> names = new LinkedHashMap<>();

  private final List<Map<String, String>> rows = new ArrayList<>();
  private @Nullable String firstProblem;

  /**
   * Looks at the files in tasks, since a row group may not fit the driver. One job does it, unless
   * none of the first files has a row.
   *
   * @throws BadInputException if no row can be read
   */
  static ParquetSample of(
      TwoPasses passes, ParquetFiles store, List<DataFile> files, InputOptions options) {
    ParquetSample all = new ParquetSample();
    for (int from = 0; from < files.size() && all.rows.isEmpty(); from += ROWS) {
      List<Batch> batches = new ArrayList<>();
      batches.add(
          new Batch(List.copyOf(files.subList(from, Math.min(files.size(), from + ROWS))), ROWS));
      if (from == 0) {
        files.stream().skip(1).forEach(file -> batches.add(new Batch(List.of(file), 0)));
      }
      passes
          .distribute(batches)
          .mapPartitions((partition, own) -> List.of(look(store, own)).iterator())
          .collect("sampling the input")
          .forEach(all::merge);
    }
    if (all.rows.isEmpty()) {
      throw new BadInputException(
          Objects.requireNonNullElse(
              all.firstProblem, options.inputs.get(0) + ": it has no rows."));
    }
    return all;
  }

  private static ParquetSample look(ParquetFiles store, Iterator<Batch> batches)
      throws IOException {
    ParquetSample sample = new ParquetSample();
    while (batches.hasNext()) {
      Batch batch = batches.next();
      Iterator<DataFile> files = batch.files.iterator();
      do {
        sample.add(store, files.next(), batch.wantedRows);
      } while (files.hasNext() && sample.rows.size() < batch.wantedRows);
    }
    return sample;
  }

  private void add(ParquetFiles store, DataFile file, int wantedRows) throws IOException {
    try (ParquetCursor cursor = store.open(file)) {
      cursor.names().forEach(names::putIfAbsent);
      List<String> keys = List.copyOf(cursor.names().keySet());
      cursor.select(keys, IntStream.range(0, keys.size()).toArray(), new int[0]);
      while (rows.size() < wantedRows && cursor.next() != null) {
        Map<String, String> row = new HashMap<>();
        for (int i = 0; i < keys.size(); i++) {
          row.put(keys.get(i), cursor.cell(i).toString());
        }
        rows.add(row);
      }
    } catch (BadInputException e) {
      // The first pass meets this problem again, and lets the file fail alone.
      firstProblem =
          firstProblem == null ? file.entry().name() + ": " + e.getMessage() : firstProblem;
    }
  }

  private void merge(ParquetSample later) {
    later.names.forEach(names::putIfAbsent);
    rows.addAll(later.rows);
    firstProblem = firstProblem == null ? later.firstProblem : firstProblem;
  }

  List<String> keys() {
    return List.copyOf(names.keySet());
  }

  /**
   * Returns the columns with their first cells. pandas writes a two-level header as names such as
   * {@code ('Close', 'AAPL')}. Each is split into a name and a ticker, unless {@code --value}
   * spells out a whole pair.
   */
  List<ColumnSample> columns(InputOptions options) {
    boolean splits = options.values.stream().noneMatch(PAIR.asMatchPredicate());
    // Either level may hold the tickers. The other has more of the usual names of values.
    int nameLevel = valueNames(2) > valueNames(1) ? 2 : 1;
    List<ColumnSample> columns = new ArrayList<>();
    names.forEach(
        (key, name) -> {
          List<String> cells = rows.stream().map(row -> row.getOrDefault(key, "")).toList();
          Matcher pair = PAIR.matcher(name);
          if (!splits || !pair.matches()) {
            columns.add(ColumnSample.of(columns.size(), name, "", cells));
          } else {
            int level = pair.group(2).isEmpty() ? 1 : nameLevel;
            columns.add(
                ColumnSample.of(columns.size(), pair.group(level), pair.group(3 - level), cells));
          }
        });
    return columns;
  }

  private long valueNames(int level) {
    return names.values().stream()
        .map(PAIR::matcher)
        .filter(pair -> pair.matches() && NameHint.of(pair.group(level)).isValue())
        .count();
  }
}
