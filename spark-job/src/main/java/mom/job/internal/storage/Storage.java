package mom.job.internal.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * A file system, usable from the driver and from tasks. Paths are local paths or Hadoop URIs. The
 * paths that it returns are separated by {@code /} on every system.
 */
public interface Storage extends Serializable {
  /** A file or folder. {@code name} is the last part of {@code path}. */
  record Entry(String path, String name, boolean folder, long size, long modifiedMillis)
      implements Serializable {
    /** The same entry under another spelling of its path. */
    public Entry at(String spelling) {
      return new Entry(spelling, name, folder, size, modifiedMillis);
    }
  }

  Optional<Entry> stat(String path) throws IOException;

  /** A folder's entries, sorted by name. */
  List<Entry> list(String folder) throws IOException;

  /** Opens a file at a byte offset. The stream is not buffered. */
  InputStream open(String path, long offset) throws IOException;

  /**
   * Opens a part of a listed file, which spares an object store the request for its size. Read no
   * more than {@code length} bytes.
   */
  default InputStream open(Entry known, long offset, long length) throws IOException {
    return open(known.path(), offset);
  }

  /** Creates or replaces a file, and the folders above it. The stream is buffered. */
  OutputStream create(String path) throws IOException;

  /**
   * Moves a file or folder, atomically where the store can, and creates the folders above it. A
   * file replaces a file.
   */
  void rename(String from, String to) throws IOException;

  /** Removes a file or a folder with all it holds; nothing happens if there is none. */
  void delete(String path) throws IOException;

  /** Removes a folder unless it holds something. A file of that name stays. */
  void deleteIfEmpty(String folder) throws IOException;

  /** A path or a pattern as the user typed it, with {@code /} as its separator. */
  default String normalize(String typed) {
    return typed;
  }

  /** The one spelling of a path: absolute, through symbolic links, without a trailing slash. */
  String canonical(String path) throws IOException;

  /** Whether a folder here is renamed in one step. Object stores copy it file by file. */
  boolean renamesAtomically(String path) throws IOException;

  /**
   * Takes a lock that the death of this process does not leave stuck.
   *
   * @param folder holds the lock's files and nothing else; it is gone after the release
   * @return nothing if a live process holds the lock
   */
  Optional<Lock> lock(String folder) throws IOException;

  /** The names in a folder, sorted. Unlike {@link #list}, it includes links that lead nowhere. */
  default List<String> names(String folder) throws IOException {
    return list(folder).stream().map(Entry::name).toList();
  }

  default boolean isFolder(String path) throws IOException {
    return stat(path).filter(Entry::folder).isPresent();
  }

  default boolean exists(String path) throws IOException {
    return stat(path).isPresent();
  }

  default String readText(String path) throws IOException {
    try (InputStream in = open(path, 0)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  /** Fills a file. */
  @FunctionalInterface
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /**
   * Whether {@link #write} makes a file appear whole or not at all, as S3 does. Such a file needs
   * no draft, which saves a rename, and on S3 a rename is a copy.
   */
  default boolean writesAtomically(String path) throws IOException {
    return false;
  }

  default void write(String path, Content content) throws IOException {
    try (OutputStream out = create(path)) {
      content.writeTo(out);
    }
  }

  /** Writes a small file so that a reader finds its old text or its new text, whole. */
  default void writeText(String path, String text) throws IOException {
    String draft = path + ".draft";
    write(draft, out -> out.write(text.getBytes(UTF_8)));
    rename(draft, path);
  }

  /** Whether a path begins with a scheme, as {@code hdfs://host/a} and {@code file:/a} do. */
  static boolean isUri(String path) {
    return path.matches("(?s)[A-Za-z][A-Za-z0-9+.-]+:/.*");
  }

  static String child(String folder, String name) {
    return folder.endsWith("/") ? folder + name : folder + "/" + name;
  }
}
