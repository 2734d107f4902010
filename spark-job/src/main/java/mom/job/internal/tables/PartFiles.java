package mom.job.internal.tables;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.storage.Requests;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * Has tasks write tables in parts. Retries and speculation change nothing: where a file appears
 * whole or not at all, every attempt writes the same one; elsewhere each writes a draft of its own,
 * and only the draft whose name reached the driver is moved into place.
 */
public final class PartFiles implements Closeable {
  /** Writes one part of a table, and leaves the stream open. */
  @FunctionalInterface
  public interface Format extends Serializable {
    void write(Table<?> table, boolean first, Iterator<@Nullable Object[]> rows, OutputStream out)
        throws IOException;
  }

  /** Gives the path of each of a table's parts. */
  @FunctionalInterface
  public interface Naming {
    String path(String table, int part, int parts);
  }

  private record Written(String draft, String path) implements Serializable {}

  private record Batch(int partition, int part, List<@Nullable Object[]> rows)
      implements Serializable {}

  /**
   * Lets closing wait for the tasks of this process and stop later ones. After one has failed, the
   * others would otherwise go on creating files while the run cleans up.
   */
  private static final class Gate implements Serializable {
    private static final long serialVersionUID = 1;

    private int writing;
    private boolean closed;

    synchronized void enter() throws InterruptedIOException {
      if (closed) {
        throw new InterruptedIOException("writing the tables was given up");
      }
      writing++;
    }

    synchronized void leave() {
      writing--;
      notifyAll();
    }

    synchronized void close() throws InterruptedException {
      closed = true;
      while (writing > 0) {
        wait();
      }
    }
  }

  /** What tasks need to write the parts of one table. */
  private record Writer(
      Gate gate,
      Storage storage,
      @Nullable String drafts,
      Table<?> table,
      Format format,
      List<String> paths)
      implements Serializable {
    Written write(int part, Iterator<@Nullable Object[]> rows) throws IOException {
      String path = paths.get(part);
      String draft = drafts == null ? path : Storage.child(drafts, uniqueName());
      gate.enter();
      try {
        storage.write(draft, out -> format.write(table, part == 0, rows, out));
      } finally {
        gate.leave();
      }
      return new Written(draft, path);
    }
  }

  private final Engine engine;
  private final Storage storage;
  private final String scratch;
  private final Gate gate = new Gate();

  /** Drafts lie beside the folder, so that a task that outlives its job cannot add files to it. */
  public PartFiles(Engine engine, String folder) throws IOException {
    this.engine = engine;
    this.storage = engine.storage();
    this.scratch = storage.canonical(folder) + ".parts-" + uniqueName();
  }

  /** Not a UUID, whose secure random source takes tens of milliseconds to start. */
  public static String uniqueName() {
    return Long.toHexString(new SplittableRandom().nextLong() ^ ProcessHandle.current().pid());
  }

  /** A path for a file that closing removes. */
  String temporary(String name) {
    return Storage.child(scratch, name);
  }

  /** Returns the paths of each table's parts, in the order of their rows. */
  public <T> List<List<String>> write(
      Data<T> results, List<Table<T>> tables, Format format, Naming naming) throws IOException {
    // Threads have few partitions, and each should have one to write.
    List<PartLayout> layouts =
        engine.isSpark() && results.partitions() > 1
            ? PartLayout.measure(results, tables)
            : Collections.nCopies(tables.size(), PartLayout.oneForEach(results.partitions()));
    String drafts = storage.writesAtomically(scratch) ? null : scratch;
    List<List<String>> allPaths = new ArrayList<>();
    List<Data<Written>> work = new ArrayList<>();
    for (int i = 0; i < tables.size(); i++) {
      Table<T> table = tables.get(i);
      PartLayout layout = layouts.get(i);
      List<String> paths =
          IntStream.range(0, layout.parts())
              .mapToObj(part -> naming.path(table.name(), part, layout.parts()))
              .toList();
      allPaths.add(paths);
      Writer writer = new Writer(gate, storage, drafts, table, format, paths);
      Data<@Nullable Object[]> rows = results.flatMap(table.rows());
      if (!IntStream.range(0, layout.parts()).allMatch(layout::isShared)) {
        work.add(writeUnshared(rows, layout, writer));
      }
      if (IntStream.range(0, layout.parts()).anyMatch(layout::isShared)) {
        work.add(writeShared(rows, layout, writer));
      }
    }
    List<Written> written =
        work.stream().reduce(Data::union).orElseThrow().collect("writing tables");
    if (drafts != null) {
      Requests.forEach(written, part -> storage.rename(part.draft(), part.path()));
    }
    return allPaths;
  }

  private static Data<Written> writeUnshared(
      Data<@Nullable Object[]> rows, PartLayout layout, Writer writer) {
    return rows.mapPartitions(
        (partition, own) -> {
          int part = layout.partOf(partition);
          return part == PartLayout.NO_PART || layout.isShared(part)
              ? Collections.emptyIterator()
              : List.of(writer.write(part, own)).iterator();
        });
  }

  private static Data<Written> writeShared(
      Data<@Nullable Object[]> rows, PartLayout layout, Writer writer) {
    return rows.<Batch>mapPartitions(
            (partition, own) -> {
              int part = layout.partOf(partition);
              if (part == PartLayout.NO_PART || !layout.isShared(part)) {
                return Collections.emptyIterator();
              }
              List<@Nullable Object[]> batch = new ArrayList<>();
              own.forEachRemaining(batch::add);
              return List.of(new Batch(partition, part, batch)).iterator();
            })
        .groupBy(batch -> (long) batch.part(), layout.parts(), Long::intValue)
        .map(
            batches ->
                writer.write(
                    batches.get(0).part(),
                    batches.stream()
                        .sorted(Comparator.comparingInt(Batch::partition))
                        .flatMap(batch -> batch.rows().stream())
                        .iterator()));
  }

  @Override
  public void close() {
    try {
      gate.close();
      storage.delete(scratch);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException | UncheckedIOException stillWritten) {
      // A speculative attempt may still be writing. The run directory removes its files later.
    }
  }
}
