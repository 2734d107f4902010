package mom.job.internal.storage;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A lock on a local file, which the operating system releases when the process dies. */
final class SystemLock implements Lock {
  /** Closing a second channel to a file would drop this process's lock on it. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private static final String FILE = "lock";
  private static final int ATTEMPTS = 20;

  private final Storage storage;
  private final Path folder;
  private final FileChannel channel;

  private SystemLock(Storage storage, Path folder, FileChannel channel) {
    this.storage = storage;
    this.folder = folder;
    this.channel = channel;
  }

  static Optional<Lock> take(Storage storage, Path folder) throws IOException {
    if (!HELD.add(folder)) {
      return Optional.empty();
    }
    Optional<Lock> lock = Optional.empty();
    try {
      for (int attempt = 1; ; attempt++) {
        try {
          lock = attempt(storage, folder);
          return lock;
        } catch (NoSuchFileException removedByLastHolder) {
          if (attempt == ATTEMPTS) {
            throw removedByLastHolder;
          }
        }
      }
    } finally {
      if (!(lock.orElse(null) instanceof SystemLock)) {
        HELD.remove(folder);
      }
    }
  }

  private static Optional<Lock> attempt(Storage storage, Path folder) throws IOException {
    Path file = Files.createDirectories(folder).resolve(FILE);
    FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE).close();
    Object identity = identity(file);
    FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE);
    boolean taken = false;
    try {
      try {
        if (channel.tryLock() == null) {
          return Optional.empty();
        }
      } catch (IOException unsupported) {
        // Some network file systems have no locks.
        Files.deleteIfExists(file);
        return Lease.take(storage, folder.toString(), Lease.TERM);
      }
      if (!Objects.equals(identity, identity(file))) {
        // The last holder removed the file meanwhile, and a lock on a removed file excludes nobody.
        throw new NoSuchFileException(file.toString());
      }
      taken = true;
      return Optional.of(new SystemLock(storage, folder, channel));
    } finally {
      if (!taken) {
        channel.close();
      }
    }
  }

  private static @Nullable Object identity(Path file) throws IOException {
    return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
  }

  @Override
  public boolean isHeld() {
    return channel.isOpen() && Files.exists(folder.resolve(FILE));
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      Files.deleteIfExists(folder.resolve(FILE));
    } finally {
      HELD.remove(folder);
    }
    storage.deleteIfEmpty(folder.toString());
  }
}
