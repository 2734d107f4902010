package mom.job.internal.tables;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import mom.job.internal.engine.Data;
import mom.job.internal.storage.Storage;

/**
 * The parts of several output files, which tasks write in one pass over the data. Every attempt at
 * a task writes under a name of its own, and only the attempt whose result reached the driver
 * counts, so retries and speculation change nothing.
 */
public final class PartFiles implements Closeable {
  /** Takes one partition's elements for one file. */
  public interface Sink<T> {
    void add(T element) throws IOException;

    /** Writes what is still held back. The stream is closed by its owner. */
    default void finish() throws IOException {}
  }

  /** Begins a part. The first is always written; later ones only if they have elements. */
  @FunctionalInterface
  public interface Format<T> extends Serializable {
    Sink<T> open(OutputStream out, boolean first) throws IOException;
  }

  private final Storage storage;
  private final String scratch;
  private List<String> attempts = List.of();

  /** Parts lie beside the folder, so that a task that outlives its job cannot add files to it. */
  public PartFiles(Storage storage, String folder) throws IOException {
    this.storage = storage;
    this.scratch = storage.canonical(folder) + ".parts-" + uniqueName();
  }

  /** Not a UUID, whose secure random source takes tens of milliseconds to start. */
  public static String uniqueName() {
    return Long.toHexString(new SplittableRandom().nextLong() ^ ProcessHandle.current().pid());
  }

  public <T> void write(Data<T> data, List<Format<T>> formats, String description) {
    Storage files = storage;
    String folder = scratch;
    attempts =
        data.<String>mapPartitions(
                (partition, elements) -> {
                  if (partition > 0 && !elements.hasNext()) {
                    return Collections.emptyIterator();
                  }
                  String attempt = Storage.child(folder, partition + "-" + uniqueName());
                  writeAttempt(files, attempt, formats, partition == 0, elements);
                  return List.of(attempt).iterator();
                })
            .collect(description);
  }

  private static <T> void writeAttempt(
      Storage storage, String attempt, List<Format<T>> formats, boolean first, Iterator<T> elements)
      throws IOException {
    List<OutputStream> streams = new ArrayList<>();
    Closeable closeAll = () -> closeFrom(streams.iterator());
    try (closeAll) {
      List<Sink<T>> sinks = new ArrayList<>();
      for (Format<T> format : formats) {
        OutputStream out = storage.create(attempt + "." + streams.size());
        streams.add(out);
        sinks.add(format.open(out, first));
      }
      while (elements.hasNext()) {
        T element = elements.next();
        for (Sink<T> sink : sinks) {
          sink.add(element);
        }
      }
      for (Sink<T> sink : sinks) {
        sink.finish();
      }
    }
  }

  private static void closeFrom(Iterator<OutputStream> streams) throws IOException {
    if (streams.hasNext()) {
      OutputStream stream = streams.next();
      try (stream) {
        closeFrom(streams);
      }
    }
  }

  /** The parts that a format wrote, in partition order. */
  public List<String> of(int format) {
    return attempts.stream().map(attempt -> attempt + "." + format).toList();
  }

  /** Concatenates a format's parts into one file, and deletes each once it is copied. */
  void join(int format, String file) throws IOException {
    try (OutputStream out = storage.create(file)) {
      byte[] buffer = new byte[1 << 18];
      for (String part : of(format)) {
        try (InputStream in = storage.open(part, 0)) {
          for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            out.write(buffer, 0, read);
          }
        }
        storage.delete(part);
      }
    }
  }

  @Override
  public void close() {
    try {
      storage.delete(scratch);
    } catch (IOException | UncheckedIOException stillWritten) {
      // A speculative attempt may still be writing. The run directory removes its files later.
    }
  }
}
