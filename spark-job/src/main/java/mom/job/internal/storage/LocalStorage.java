package mom.job.internal.storage;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** This machine's files, without Hadoop. */
public final class LocalStorage implements Storage {
  private static final long serialVersionUID = 1;

  /** Null stands for the file system of whichever process uses this object. */
  private final transient @Nullable FileSystem other;

  public LocalStorage() {
    other = null;
  }

  /** The files of another file system, for use within this process. */
  public LocalStorage(FileSystem files) {
    other = files;
  }

  private FileSystem files() {
    return other != null ? other : FileSystems.getDefault();
  }

  private Path pathOf(String path) {
    return files().getPath(path);
  }

  @Override
  public String normalize(String typed) {
    return typed.replace(files().getSeparator(), "/");
  }

  @Override
  public Optional<Entry> stat(String path) throws IOException {
    Path file;
    try {
      file = pathOf(path);
    } catch (InvalidPathException e) {
      // Windows has no file with a wildcard in its name, so this is a pattern.
      if (path.contains("*") || path.contains("?")) {
        return Optional.empty();
      }
      throw e;
    }
    BasicFileAttributes about;
    try {
      about = Files.readAttributes(file, BasicFileAttributes.class);
    } catch (IOException e) {
      // Files.exists would also take a fault of the disk or the network for absence.
      if (PathErrors.isBadPath(e)) {
        return Optional.empty();
      }
      throw e;
    }
    return Optional.of(
        new Entry(
            normalize(path),
            String.valueOf(file.getFileName()),
            about.isDirectory(),
            about.size(),
            about.lastModifiedTime().toMillis()));
  }

  @Override
  public List<Entry> list(String folder) throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (Path file : children(folder)) {
      stat(file.toString()).ifPresent(entries::add);
    }
    return entries;
  }

  @Override
  public List<String> names(String folder) throws IOException {
    return children(folder).stream().map(file -> String.valueOf(file.getFileName())).toList();
  }

  private List<Path> children(String folder) throws IOException {
    try (Stream<Path> files = Files.list(pathOf(folder))) {
      return files.sorted().toList();
    }
  }

  @Override
  public InputStream open(String path, long offset) throws IOException {
    return offset == 0
        ? Files.newInputStream(pathOf(path))
        : Channels.newInputStream(Files.newByteChannel(pathOf(path)).position(offset));
  }

  @Override
  public OutputStream create(String path) throws IOException {
    return new BufferedOutputStream(Files.newOutputStream(withFolders(path)), 1 << 16);
  }

  private Path withFolders(String path) throws IOException {
    Path file = pathOf(path).toAbsolutePath();
    Path folder = file.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    return file;
  }

  @Override
  public void rename(String from, String to) throws IOException {
    Files.move(
        pathOf(from),
        withFolders(to),
        StandardCopyOption.ATOMIC_MOVE,
        StandardCopyOption.REPLACE_EXISTING);
  }

  @Override
  public void delete(String path) throws IOException {
    Path root = pathOf(path);
    if (Files.exists(root, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> files = Files.walk(root)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(file);
        }
      }
    }
  }

  @Override
  public void deleteIfEmpty(String folder) throws IOException {
    try {
      if (Files.isDirectory(pathOf(folder), LinkOption.NOFOLLOW_LINKS)) {
        Files.deleteIfExists(pathOf(folder));
      }
    } catch (DirectoryNotEmptyException inUse) {
      // Checking for entries first would race with another process that adds one.
    }
  }

  @Override
  public String canonical(String path) throws IOException {
    return normalize(real(pathOf(path).toAbsolutePath()).toString());
  }

  /** Follows the links in as much of the path as exists. */
  private static Path real(Path path) throws IOException {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      Path parent = path.getParent();
      if (parent == null || !PathErrors.isBadPath(e)) {
        throw e;
      }
      return real(parent).resolve(path.getName(path.getNameCount() - 1)).normalize();
    }
  }

  @Override
  public boolean renamesAtomically(String path) {
    return true;
  }

  @Override
  public Optional<Lock> lock(String folder) throws IOException {
    return SystemLock.take(this, pathOf(canonical(folder)));
  }
}
