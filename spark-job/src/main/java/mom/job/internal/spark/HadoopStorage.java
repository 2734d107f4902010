package mom.job.internal.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mom.job.internal.BadInputException;
import mom.job.internal.storage.Lease;
import mom.job.internal.storage.LocalStorage;
import mom.job.internal.storage.Lock;
import mom.job.internal.storage.PathErrors;
import mom.job.internal.storage.Storage;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.jspecify.annotations.Nullable;

/**
 * Any store that Hadoop reaches. A path without a scheme lies on {@code fs.defaultFS}. Local files
 * are handled without Hadoop, which would put a checksum file beside each.
 */
final class HadoopStorage implements Storage {
  private static final long serialVersionUID = 1;
  private static final int BUFFER_BYTES = 1 << 16;

  /** The launcher sets this if a path without a scheme is local whatever Hadoop's default is. */
  private static final boolean PLAIN_PATHS_ARE_LOCAL = Boolean.getBoolean("mom.plain.paths.local");

  private static final Storage LOCAL = new LocalStorage();

  /** Gives the Hadoop configuration in the driver and in tasks. */
  interface Settings extends Serializable {
    Configuration get();
  }

  private final Settings settings;

  /** The driver's working folder. Relative paths must not start from an executor's. */
  private final String workingFolder = System.getProperty("user.dir");

  HadoopStorage(Settings settings) {
    this.settings = settings;
  }

  /** The path on this machine, or null if it lies in another store. */
  private @Nullable String local(String path) {
    if (Storage.isUri(path)) {
      return path.startsWith("file:") ? new Path(path).toUri().getPath() : null;
    } else if (!PLAIN_PATHS_ARE_LOCAL
        && !"file".equals(FileSystem.getDefaultUri(settings.get()).getScheme())) {
      return null;
    }
    return new File(path).isAbsolute() ? path : Storage.child(workingFolder, path);
  }

  @Override
  public String normalize(String typed) {
    return Storage.isUri(typed) ? typed : LOCAL.normalize(typed);
  }

  private FileSystem store(String path) throws IOException {
    try {
      return new Path(path).getFileSystem(settings.get());
    } catch (IOException | RuntimeException e) {
      if (isUnreachable(e)) {
        throw new IOException("cannot reach %s (%s)".formatted(path, e.getMessage()), e);
      }
      throw new BadInputException(
          "cannot reach %s (%s); check the URI, and that Spark has this store's Hadoop connector"
              .formatted(path, e.getMessage()),
          e);
    }
  }

  /** Whether the store did not answer, as opposed to a malformed URI or a missing connector. */
  private static boolean isUnreachable(Exception problem) {
    if (problem instanceof IOException io) {
      return !(io instanceof UnsupportedFileSystemException
          || PathErrors.isBadPath(io)
          || String.valueOf(io.getMessage()).startsWith("Incomplete HDFS URI"));
    }
    // HDFS wraps an unknown host in an IllegalArgumentException.
    return problem.getCause() instanceof IOException;
  }

  private static Entry entry(String path, FileStatus status) {
    return new Entry(
        path,
        status.getPath().getName(),
        status.isDirectory(),
        status.getLen(),
        status.getModificationTime());
  }

  @Override
  public Optional<Entry> stat(String path) throws IOException {
    String local = local(path);
    if (local != null) {
      return LOCAL.stat(local).map(entry -> entry.at(normalize(path)));
    }
    try {
      return Optional.of(entry(path, store(path).getFileStatus(new Path(path))));
    } catch (FileNotFoundException absent) {
      return Optional.empty();
    }
  }

  @Override
  public List<Entry> list(String folder) throws IOException {
    String local = local(folder);
    Stream<Entry> entries =
        local != null
            ? LOCAL.list(local).stream()
            : Arrays.stream(store(folder).listStatus(new Path(folder)))
                .map(status -> entry(folder, status))
                .sorted(Comparator.comparing(Entry::name));
    return entries.map(entry -> entry.at(Storage.child(normalize(folder), entry.name()))).toList();
  }

  @Override
  public InputStream open(String path, long offset) throws IOException {
    String local = local(path);
    return local != null
        ? LOCAL.open(local, offset)
        : RemoteStream.open(store(path), new Path(path), offset);
  }

  @Override
  public InputStream open(Entry known, long offset, long length) throws IOException {
    String local = local(known.path());
    return local != null
        ? LOCAL.open(local, offset)
        : RemoteStream.open(store(known.path()), known, offset, length);
  }

  @Override
  public OutputStream create(String path) throws IOException {
    String local = local(path);
    return local != null
        ? LOCAL.create(local)
        : new BufferedOutputStream(store(path).create(new Path(path), true), BUFFER_BYTES);
  }

  @Override
  public void rename(String from, String to) throws IOException {
    String localFrom = local(from);
    String localTo = local(to);
    if (localFrom != null && localTo != null) {
      LOCAL.rename(localFrom, localTo);
    } else {
      HadoopRename.replace(store(from), new Path(from), new Path(to));
    }
  }

  /** Hadoop's contract for a stream that can be aborted is that its file appears on closing. */
  @Override
  public boolean writesAtomically(String path) throws IOException {
    return local(path) == null
        && store(path).hasPathCapability(new Path(path), CommonPathCapabilities.ABORTABLE_STREAM);
  }

  @Override
  public void write(String path, Content content) throws IOException {
    if (!writesAtomically(path)) {
      Storage.super.write(path, content);
      return;
    }
    try (FSDataOutputStream file = store(path).create(new Path(path), true)) {
      try {
        OutputStream out = new BufferedOutputStream(file, BUFFER_BYTES);
        content.writeTo(out);
        out.flush();
      } catch (Throwable e) {
        // Closing would publish what has been written so far.
        file.abort();
        throw e;
      }
    }
  }

  /** Never deletes the old file first, as {@link #rename} does on most stores. */
  @Override
  public void writeText(String path, String text) throws IOException {
    Content content = out -> out.write(text.getBytes(UTF_8));
    if (local(path) != null || store(path) instanceof DistributedFileSystem) {
      Storage.super.writeText(path, text);
    } else if (writesAtomically(path)) {
      write(path, content);
    } else {
      String draft = path + ".draft";
      write(draft, content);
      if (!tryRename(draft, path)) {
        // Object stores refuse to rename onto a file. Most replace one in a single step on closing.
        // Azure empties it first, and its connector offers no way around that.
        write(path, content);
        delete(draft);
      }
    }
  }

  private boolean tryRename(String from, String to) throws IOException {
    try {
      return store(from).rename(new Path(from), new Path(to));
    } catch (FileAlreadyExistsException refused) {
      return false;
    }
  }

  @Override
  public List<String> names(String folder) throws IOException {
    String local = local(folder);
    return local != null ? LOCAL.names(local) : Storage.super.names(folder);
  }

  @Override
  public void delete(String path) throws IOException {
    String local = local(path);
    if (local != null) {
      LOCAL.delete(local);
    } else if (!store(path).delete(new Path(path), true) && exists(path)) {
      throw new IOException("could not delete " + path);
    }
  }

  @Override
  public void deleteIfEmpty(String folder) throws IOException {
    String local = local(folder);
    if (local != null) {
      LOCAL.deleteIfEmpty(local);
      return;
    } else if (!isFolder(folder)) {
      return;
    }
    try {
      store(folder).delete(new Path(folder), false);
    } catch (IOException e) {
      // Stores differ in how they say that a folder is not empty.
      if (list(folder).isEmpty()) {
        throw e;
      }
    }
  }

  @Override
  public String canonical(String path) throws IOException {
    String local = local(path);
    if (local == null) {
      return store(path).makeQualified(new Path(path)).toString();
    }
    return (Storage.isUri(path) ? "file:" : "") + LOCAL.canonical(local);
  }

  @Override
  public boolean renamesAtomically(String path) throws IOException {
    return local(path) != null || HadoopRename.isAtomic(store(path), new Path(path));
  }

  @Override
  public Optional<Lock> lock(String folder) throws IOException {
    String local = local(folder);
    return local != null ? LOCAL.lock(local) : Lease.take(this, folder, Lease.TERM);
  }
}
