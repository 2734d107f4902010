package mom.job.internal.tables;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.FlatIterator;
import mom.job.internal.storage.Requests;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * Has each task write its part of every table. Retries and speculation change nothing: where a file
 * appears whole or not at all, every attempt writes the same one; elsewhere each writes a draft of
 * its own, and only the draft whose name reached the driver is used.
 */
public final class PartFiles implements Closeable {
  /** A table with its format. */
  public record Output<T>(Table<T> table, TableFormat format) implements Serializable {}

  /** A part that lies at {@code written}, and belongs at {@code path}. */
  private record Part(String table, String written, String path, long rows)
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

  /** What a task needs to write its parts. */
  private record Task(
      Gate gate,
      Storage storage,
      String folder,
      String scratch,
      boolean needsDrafts,
      int partitions)
      implements Serializable {
    <T> Iterator<Part> write(int partition, Iterator<T> results, List<Output<T>> outputs)
        throws IOException {
      List<T> own = new ArrayList<>();
      results.forEachRemaining(own::add);
      List<Part> parts = new ArrayList<>();
      gate.enter();
      try {
        for (Output<T> output : outputs) {
          Iterator<@Nullable Object[]> rows =
              new FlatIterator<T, @Nullable Object[]>(
                  own.iterator(), one -> output.table().rows().apply(one).iterator());
          // The first part is written even without rows, for its columns.
          if (partition == 0 || rows.hasNext()) {
            parts.add(write(partition, output, rows));
          }
        }
      } finally {
        gate.leave();
      }
      return parts.iterator();
    }

    Part writeWhole(Output<?> output, Iterator<@Nullable Object[]> rows) throws IOException {
      gate.enter();
      try {
        return new Task(gate, storage, folder, scratch, needsDrafts, 1).write(0, output, rows);
      } finally {
        gate.leave();
      }
    }

    private Part write(int partition, Output<?> output, Iterator<@Nullable Object[]> rows)
        throws IOException {
      String name = output.table().name();
      String path = Storage.child(folder, output.format().path(name, partition));
      String written =
          needsDrafts || (output.format().isJoined() && partitions > 1)
              ? Storage.child(
                  scratch, name + "-" + partition + (needsDrafts ? "-" + uniqueName() : ""))
              : path;
      Counted counted = new Counted(rows);
      storage.write(
          written, out -> output.format().write(output.table(), partition == 0, counted, out));
      return new Part(name, written, path, counted.count);
    }
  }

  private static final class Counted implements Iterator<@Nullable Object[]> {
    private final Iterator<@Nullable Object[]> rows;
    private long count;

    Counted(Iterator<@Nullable Object[]> rows) {
      this.rows = rows;
    }

    @Override
    public boolean hasNext() {
      return rows.hasNext();
    }

    @Override
    public @Nullable Object[] next() {
      count++;
      return rows.next();
    }
  }

  private final Storage storage;
  private final String folder;
  private final String scratch;
  private final Gate gate = new Gate();
  private final List<Part> parts = new ArrayList<>();

  /** Drafts lie beside the folder, so that a task that outlives its job cannot add files to it. */
  public PartFiles(Storage storage, String folder) throws IOException {
    this.storage = storage;
    this.folder = folder;
    scratch = storage.canonical(folder) + ".parts-" + uniqueName();
  }

  /** Not a UUID, whose secure random source takes tens of milliseconds to start. */
  public static String uniqueName() {
    return Long.toHexString(new SplittableRandom().nextLong() ^ ProcessHandle.current().pid());
  }

  /**
   * Writes the parts, with rows in the order of the results. No row passes through the driver.
   *
   * @param isSmall whether a table is to be written by one task, which saves files and requests
   * @return the rows of each table, by its name
   */
  public <T> Map<String, Long> write(
      Data<T> results, List<Output<T>> outputs, Predicate<Table<T>> isSmall) throws IOException {
    Task task =
        new Task(
            gate,
            storage,
            folder,
            scratch,
            !storage.writesAtomically(scratch),
            results.partitions());
    List<Output<T>> small =
        outputs.stream().filter(output -> isSmall.test(output.table())).toList();
    List<Output<T>> large =
        outputs.stream().filter(output -> !isSmall.test(output.table())).toList();
    Data<Part> written =
        results.mapPartitions((partition, own) -> task.write(partition, own, large));
    if (!small.isEmpty()) {
      written =
          written.union(
              GatheredRows.of(results, small.stream().map(Output::table).toList())
                  .mapPartitions(
                      (table, rows) ->
                          List.of(task.writeWhole(small.get(table), rows)).iterator()));
    }
    parts.addAll(written.collect("writing tables"));
    return parts.stream().collect(Collectors.toMap(Part::table, Part::rows, Long::sum));
  }

  /** Moves or joins the parts into the folder. This needs no executor. */
  public void finish() throws IOException {
    Map<String, List<String>> byPath = new LinkedHashMap<>();
    for (Part part : parts) {
      if (!part.written().equals(part.path())) {
        byPath.computeIfAbsent(part.path(), unused -> new ArrayList<>()).add(part.written());
      }
    }
    Requests.forEach(List.copyOf(byPath.entrySet()), file -> join(file.getValue(), file.getKey()));
  }

  private void join(List<String> written, String file) throws IOException {
    boolean renames = storage.renamesAtomically(file);
    if (written.size() == 1 && !storage.writesAtomically(file)) {
      storage.rename(written.get(0), file);
      return;
    }
    try (OutputStream out = storage.create(file)) {
      byte[] buffer = new byte[1 << 18];
      for (String part : written) {
        try (InputStream in = storage.open(part, 0)) {
          for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            out.write(buffer, 0, read);
          }
        }
        // A disk may lack room for the table twice. An object store deletes the parts faster
        // together.
        if (renames) {
          storage.delete(part);
        }
      }
    }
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
