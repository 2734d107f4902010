package mom.job.internal.input.rows;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.Series;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.input.DataFile;
import mom.job.internal.input.FileSplit;
import mom.job.internal.input.Input;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.columns.ColumnRoles;

/**
 * The one way from rows to series, for text, Parquet and data frames. The first pass gathers
 * evidence of each column's format, and counts the rows of each id. The second parses the rows, and
 * one shuffle brings each id's rows together.
 */
public final class TwoPasses {
  /** The first pass over one split. */
  @FunctionalInterface
  public interface Scanner<S, R> extends Serializable {
    R scan(S split, IdSample ids) throws IOException;
  }

  /** Opens a split's rows in a task. */
  @FunctionalInterface
  public interface Opener extends Serializable {
    Rows open() throws IOException;
  }

  /**
   * What one task of the second pass reads.
   *
   * @param part its position within its source
   * @param id of its rows, unless a column gives ids
   */
  public record Split(RowSource source, int part, String id, ColumnFormats formats, Opener rows)
      implements Serializable {}

  private record Scans<R>(List<R> results, IdSample ids) implements Serializable {}

  private final Engine engine;
  private final InputOptions options;
  private final TimeWindow window;
  private final int tasks;
  private final IdSample ids = new IdSample();
  private final List<RowChunk> failures = new ArrayList<>();

  /** The files decide how many tasks there are. A data frame has none. */
  public TwoPasses(Engine engine, List<DataFile> files, InputOptions options) {
    this.engine = engine;
    this.options = options;
    this.window = TimeWindow.of(options);
    this.tasks = FileSplit.tasksFor(files, engine.cores());
  }

  /** Makes both passes over the rows of one id, in this thread. */
  public static Optional<Series> readOne(
      Opener rows, ColumnRoles roles, String id, InputOptions options) throws IOException {
    SchemaInference seen =
        new SchemaInference(roles, options, id, new IdSample()).addAll(rows.open());
    if (!seen.hasValues()) {
      return Optional.empty();
    }
    ColumnFormats formats = seen.decide(seen, null, options, note -> {});
    TimeWindow window = TimeWindow.of(options);
    List<RowChunk> chunks =
        ChunkCollector.collect(
            new Split(formats.source(0, ""), 0, id, formats, rows), options, window);
    return chunks.isEmpty() ? Optional.empty() : SeriesAssembler.assemble(chunks, options, window);
  }

  public <T> Data<T> distribute(List<T> splits) {
    return engine.distribute(splits, Math.min(tasks, splits.size()));
  }

  /** Runs the first pass, and returns its results in the order of the splits. */
  public <S, R> List<R> scan(Data<S> splits, Scanner<S, R> scanner) {
    List<R> results = new ArrayList<>();
    for (Scans<R> task :
        splits
            .mapPartitions((partition, own) -> List.of(scan(own, scanner)).iterator())
            .collect("looking at the input")) {
      results.addAll(task.results);
      ids.merge(task.ids);
    }
    return results;
  }

  private static <S, R> Scans<R> scan(Iterator<S> splits, Scanner<S, R> scanner)
      throws IOException {
    Scans<R> scans = new Scans<>(new ArrayList<>(), new IdSample());
    while (splits.hasNext()) {
      scans.results.add(scanner.scan(splits.next(), scans.ids));
    }
    scans.ids.flush();
    return scans;
  }

  /** Lets a file that cannot be read fail alone. The message names it. */
  public void fail(FileSplit split, String message) {
    failures.add(RowChunk.failed(split.file().id(), split.order(), 0, message));
  }

  /**
   * Describes the second pass over files.
   *
   * @throws BadInputException if all have failed
   */
  public Input read(List<Split> splits, List<DataFile> files) {
    if (splits.isEmpty()) {
      throw new BadInputException(
          (failures.size() > 1 ? "none of the " + failures.size() + " files can be read. " : "")
              + failures.get(0).failure());
    }
    return read(distribute(splits), files);
  }

  /** Describes the second pass and the shuffle. */
  public Input read(Data<Split> splits, List<DataFile> files) {
    // Local copies, so that the tasks do not capture this object.
    InputOptions rules = options;
    TimeWindow within = window;
    List<String> bounds = ids.bounds(engine.cores());
    Data<RowChunk> chunks = splits.flatMap(split -> ChunkCollector.collect(split, rules, within));
    Data<Series> series =
        (failures.isEmpty() ? chunks : chunks.union(engine.distribute(failures, 1)))
            .<String>groupBy(
                RowChunk::id,
                bounds.size() + 1,
                id -> Math.abs(Collections.binarySearch(bounds, id) + 1))
            .flatMap(group -> SeriesAssembler.assemble(group, rules, within).stream().toList());
    return new Input(series, bounds, window, files.stream().map(DataFile::entry).toList());
  }
}
