package mom.job.internal.storage;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;

/**
 * A lock for stores that have none. Each process that wants it keeps rewriting a file of its own,
 * and holds the lock once it sees no other file. A file that has not changed for a whole term
 * belongs to a dead process and is removed. All times come from the store, so the machines' clocks
 * need not agree.
 */
public final class Lease implements Lock {
  public static final Duration TERM = Duration.ofSeconds(60);
  private static final int RENEWALS_PER_TERM = 12;

  private final Storage storage;
  private final String folder;
  private final String name = UUID.randomUUID().toString();
  private final long termMillis;
  private boolean closed;

  private Lease(Storage storage, String folder, Duration term) {
    this.storage = storage;
    this.folder = folder;
    this.termMillis = term.toMillis();
  }

  /** Waits for up to a term to learn whether an earlier holder is alive. */
  public static Optional<Lock> take(Storage storage, String folder, Duration term)
      throws IOException {
    Lease lease = new Lease(storage, folder, term);
    boolean taken = false;
    try {
      taken = lease.awaitOthersExpiry();
    } finally {
      if (!taken) {
        lease.close();
      }
    }
    if (!taken) {
      return Optional.empty();
    }
    Thread renewal = new Thread(lease::keepRenewing, "mom-lease");
    renewal.setDaemon(true);
    renewal.start();
    return Optional.of(lease);
  }

  private boolean awaitOthersExpiry() throws IOException {
    Map<String, Long> firstSeen = new HashMap<>();
    while (true) {
      touch();
      long now = storage.stat(file()).map(Storage.Entry::modifiedMillis).orElse(Long.MIN_VALUE);
      boolean alone = true;
      for (Storage.Entry other : storage.list(folder)) {
        if (other.name().equals(name)) {
          continue;
        }
        long renewed = other.modifiedMillis();
        if (firstSeen.computeIfAbsent(other.name(), unused -> renewed) != renewed) {
          return false;
        } else if (now > renewed + termMillis) {
          storage.delete(other.path());
        } else {
          alone = false;
        }
      }
      if (alone) {
        return isHeld();
      }
      pause();
    }
  }

  private synchronized void keepRenewing() {
    while (!closed) {
      try {
        pause();
        if (isHeld()) {
          touch();
        }
      } catch (IOException unreachable) {
        // The next renewal tries again. If the lease has expired by then, isHeld says so.
      }
    }
  }

  private synchronized void pause() throws InterruptedIOException {
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(termMillis / RENEWALS_PER_TERM);
    try {
      while (!closed && end - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
      }
    } catch (InterruptedException e) {
      throw new InterruptedIOException("interrupted while waiting for " + folder);
    }
  }

  private void touch() throws IOException {
    try (OutputStream out = storage.create(file())) {
      out.write('\n');
    }
  }

  private String file() {
    return Storage.child(folder, name);
  }

  @Override
  public synchronized boolean isHeld() throws IOException {
    return !closed && storage.exists(file());
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    notifyAll();
    Retry.run(
        () -> {
          storage.delete(file());
          storage.deleteIfEmpty(folder);
        });
  }
}
