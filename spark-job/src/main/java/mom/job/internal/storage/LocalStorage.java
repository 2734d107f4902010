package mom.job.internal.storage;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** This machine's files, without Hadoop. */
public final class LocalStorage implements Storage {
  private static final long serialVersionUID = 1;

  @Override
  public Optional<Entry> stat(String path) throws IOException {
    Path file = Path.of(path);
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
            path,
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

  private static List<Path> children(String folder) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      return files.sorted().toList();
    }
  }

  @Override
  public InputStream open(String path, long offset) throws IOException {
    return offset == 0
        ? Files.newInputStream(Path.of(path))
        : Channels.newInputStream(Files.newByteChannel(Path.of(path)).position(offset));
  }

  @Override
  public OutputStream create(String path) throws IOException {
    return new BufferedOutputStream(Files.newOutputStream(withFolders(path)), 1 << 16);
  }

  private static Path withFolders(String path) throws IOException {
    Path file = Path.of(path).toAbsolutePath();
    Path folder = file.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    return file;
  }

  @Override
  public void rename(String from, String to) throws IOException {
    Files.move(Path.of(from), withFolders(to), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void delete(String path) throws IOException {
    Path root = Path.of(path);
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
      if (Files.isDirectory(Path.of(folder), LinkOption.NOFOLLOW_LINKS)) {
        Files.deleteIfExists(Path.of(folder));
      }
    } catch (DirectoryNotEmptyException inUse) {
      // Checking for entries first would race with another process that adds one.
    }
  }

  @Override
  public String canonical(String path) throws IOException {
    return Path.of(path).toFile().getCanonicalPath();
  }

  @Override
  public boolean renamesAtomically(String path) {
    return true;
  }

  @Override
  public Optional<Lock> lock(String folder) throws IOException {
    return SystemLock.take(this, Path.of(canonical(folder)));
  }
}
