package mom.job.internal.spark.input;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.Series;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.input.DataFile;
import mom.job.internal.input.Input;
import mom.job.internal.input.InputListing;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.SplitSizes;
import mom.job.internal.input.cell.Cell;
import mom.job.internal.input.columns.ColumnRoles;
import mom.job.internal.input.columns.ColumnSample;
import mom.job.internal.input.columns.RoleGuess;
import mom.job.internal.input.rows.ChunkGrouping;
import mom.job.internal.input.rows.ColumnFormats;
import mom.job.internal.input.rows.RowChunk;
import mom.job.internal.input.rows.SchemaInference;
import mom.job.internal.spark.input.ParquetTask.ParquetScan;
import mom.job.internal.spark.input.ParquetTask.ParquetSplit;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * Reads Parquet files into series, with the guesses and rules of text. All files make one table,
 * whose columns are matched by name.
 */
public final class ParquetInput {
  private static final int SAMPLED_ROWS = 100;

  /**
   * What a file's footer says.
   *
   * @param newNames the columns that no earlier file of the same task had, by their keys
   */
  private record ParquetFooter(
      Map<String, String> newNames, boolean empty, @Nullable String problem)
      implements Serializable {}

  private final Engine engine;
  private final List<DataFile> files;
  private final InputOptions options;
  private final Consumer<String> notes;
  private final Map<String, String> names = new LinkedHashMap<>();
  private final NavigableMap<Integer, String> problems = new TreeMap<>();

  private ParquetInput(
      Engine engine, List<DataFile> files, InputOptions options, Consumer<String> notes) {
    this.engine = engine;
    this.files = files;
    this.options = options;
    Set<String> told = new HashSet<>();
    this.notes =
        note -> {
          if (told.add(note)) {
            notes.accept(options.inputs().get(0) + ": " + note);
          }
        };
  }

  /** Reads the listed files. A damaged one among several gives a failed series. */
  public static Input read(
      Engine engine, InputListing listing, InputOptions options, Consumer<String> notes) {
    listing.notes().tell(notes);
    List<DataFile> files = listing.files();
    return new Input(
        new ParquetInput(engine, files, options, notes).series(),
        files.stream().map(DataFile::entry).toList());
  }

  private Data<Series> series() {
    List<Integer> filled = readFooters();
    List<List<String>> sample = sample(filled);
    ColumnRoles roles =
        named(
            () -> roles(ParquetColumnNames.columns(List.copyOf(names.values()), sample, options)));
    ParquetTask task =
        new ParquetTask(engine.storage(), List.copyOf(names.keySet()), roles, options);
    List<ParquetSplit> splits = splits(filled, roles);
    SchemaInference all = new SchemaInference(roles, options, "");
    Map<Boolean, SchemaInference> byTimeType = new TreeMap<>();
    for (ParquetScan scan :
        distribute(splits)
            .mapPartitions((partition, own) -> List.of(task.scan(own)).iterator())
            .collect("looking at the input")) {
      scan.problems().forEach(problems::putIfAbsent);
      scan.byTimeType()
          .forEach(
              (typed, seen) -> {
                all.merge(seen);
                byTimeType
                    .computeIfAbsent(typed, unused -> new SchemaInference(roles, options, ""))
                    .merge(seen);
              });
    }
    splits.removeIf(split -> problems.containsKey(split.order()));
    if (splits.isEmpty()) {
      throw nothingToRead();
    }
    Map<Boolean, ColumnFormats> formats = new TreeMap<>();
    byTimeType.forEach(
        (typed, seen) -> formats.put(typed, named(() -> seen.decide(all, null, options, notes))));
    List<RowChunk> failures =
        problems.keySet().stream()
            .map(order -> RowChunk.failed(files.get(order).id(), order, 0, problem(order)))
            .toList();
    return ChunkGrouping.series(
        engine,
        distribute(splits).flatMap(split -> task.chunks(split, formats)),
        failures,
        all.sizes(),
        options);
  }

  /** Gathers the columns' names, and returns the indexes of the readable files that have rows. */
  private List<Integer> readFooters() {
    Storage storage = engine.storage();
    List<ParquetFooter> footers =
        distribute(files)
            .mapPartitions((partition, own) -> footers(storage, own).iterator())
            .collect("checking the Parquet files");
    List<Integer> filled = new ArrayList<>();
    for (int order = 0; order < files.size(); order++) {
      ParquetFooter footer = footers.get(order);
      footer.newNames().forEach(names::putIfAbsent);
      if (footer.problem() != null) {
        problems.put(order, footer.problem());
      } else if (!footer.empty()) {
        filled.add(order);
      }
    }
    return filled;
  }

  private static List<ParquetFooter> footers(Storage storage, Iterator<DataFile> files)
      throws IOException {
    List<ParquetFooter> footers = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    while (files.hasNext()) {
      try (ParquetCursor rows = ParquetTask.open(storage, files.next())) {
        Map<String, String> newNames = new LinkedHashMap<>(rows.names());
        newNames.keySet().removeIf(key -> !seen.add(key));
        footers.add(new ParquetFooter(newNames, rows.isEmpty(), null));
      } catch (BadInputException e) {
        footers.add(new ParquetFooter(Map.of(), true, e.getMessage()));
      }
    }
    return footers;
  }

  /**
   * Returns the first rows as text. A task reads them, since a row group may not fit the driver.
   */
  private List<List<String>> sample(List<Integer> filled) {
    Storage storage = engine.storage();
    List<String> keys = List.copyOf(names.keySet());
    List<List<String>> sample = new ArrayList<>();
    for (int from = 0; from < filled.size() && sample.isEmpty(); from += SAMPLED_ROWS) {
      List<Integer> batch = filled.subList(from, Math.min(filled.size(), from + SAMPLED_ROWS));
      ParquetSample found =
          engine
              .distribute(batch.stream().map(files::get).toList(), 1)
              .mapPartitions((partition, own) -> List.of(sample(storage, keys, own)).iterator())
              .collect("sampling the input")
              .get(0);
      sample.addAll(found.rows());
      if (sample.isEmpty()) {
        for (int i = 0; i < batch.size(); i++) {
          problems.put(batch.get(i), found.problems().get(i));
        }
      }
    }
    if (sample.isEmpty()) {
      throw nothingToRead();
    }
    return sample;
  }

  /** The first rows of some files. If there are no rows, {@code problems} has one for each file. */
  private record ParquetSample(List<List<String>> rows, List<String> problems)
      implements Serializable {}

  private static ParquetSample sample(Storage storage, List<String> keys, Iterator<DataFile> files)
      throws IOException {
    ParquetSample sample = new ParquetSample(new ArrayList<>(), new ArrayList<>());
    int[] all = IntStream.range(0, keys.size()).toArray();
    while (files.hasNext() && sample.rows().size() < SAMPLED_ROWS) {
      try (ParquetCursor rows = ParquetTask.open(storage, files.next())) {
        rows.select(keys, all, false);
        while (sample.rows().size() < SAMPLED_ROWS && rows.next()) {
          sample.rows().add(Arrays.stream(all).mapToObj(i -> rows.cell(i).toString()).toList());
        }
      } catch (BadInputException e) {
        sample.problems().add(String.valueOf(e.getMessage()));
      }
    }
    return sample;
  }

  /**
   * Guesses the roles. Without an id column, a partition key that varies, such as {@code
   * fund_name}, becomes the id. The sample cannot show this, as its rows may all come from one
   * folder.
   */
  private ColumnRoles roles(List<ColumnSample> columns) {
    ColumnRoles roles = RoleGuess.of(columns, options, false);
    if (roles.id() >= 0
        || roles.shape() != ColumnRoles.Shape.LONG
        || !files.stream().allMatch(DataFile::isPart)) {
      return roles;
    }
    for (ColumnSample column : columns) {
      if (column.content() == ColumnSample.Content.WORD
          && !column.hint().isTime()
          && Arrays.stream(roles.values()).noneMatch(value -> value == column.index())
          && files.stream()
                  .map(file -> file.partitions().get(column.name()))
                  .filter(Objects::nonNull)
                  .distinct()
                  .count()
              > 1) {
        notes.accept("guessed id " + Cell.shown(column.name()));
        return RoleGuess.of(columns, options.toBuilder().id(column.name()).build(), false);
      }
    }
    return roles;
  }

  private List<ParquetSplit> splits(List<Integer> filled, ColumnRoles roles) {
    // Sequences without ids are named by their rows' numbers, which only a whole file can give.
    long bytes =
        roles.shape() == ColumnRoles.Shape.SEQUENCES
            ? Long.MAX_VALUE
            : SplitSizes.splitBytes(files, engine.cores());
    List<ParquetSplit> splits = new ArrayList<>();
    for (int order : filled) {
      for (int part = 0; part <= (files.get(order).entry().size() - 1) / bytes; part++) {
        splits.add(new ParquetSplit(files.get(order), order, part, bytes));
      }
    }
    return splits;
  }

  private <T> Data<T> distribute(List<T> items) {
    return engine.distribute(
        items, Math.min(items.size(), SplitSizes.tasks(files, engine.cores())));
  }

  private String problem(int order) {
    return files.get(order).entry().name() + ": " + problems.get(order);
  }

  private BadInputException nothingToRead() {
    return new BadInputException(
        problems.isEmpty()
            ? options.inputs().get(0) + ": it has no rows."
            : problem(problems.firstKey()));
  }

  /** Runs a step, and adds the input's name to a refusal. */
  private <T> T named(Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException e) {
      throw new BadInputException(options.inputs().get(0) + ": " + e.getMessage(), e);
    }
  }
}
