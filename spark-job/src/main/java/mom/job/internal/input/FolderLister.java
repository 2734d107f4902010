package mom.job.internal.input;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import mom.job.internal.storage.Storage;

/** Lists each folder once, and works ahead on threads because an object store answers slowly. */
final class FolderLister implements AutoCloseable {
  private static final int THREADS = 16;

  private final Storage storage;
  private final Map<String, FutureTask<List<Storage.Entry>>> listings = new ConcurrentHashMap<>();
  private final ExecutorService pool = Executors.newFixedThreadPool(THREADS);

  FolderLister(Storage storage) {
    this.storage = storage;
  }

  /** Starts to list a folder, and at any depth the folders in it that pass the test. */
  void listAhead(String folder, Predicate<Storage.Entry> descend) {
    FutureTask<List<Storage.Entry>> task =
        new FutureTask<>(
            () -> {
              List<Storage.Entry> entries = storage.list(folder);
              entries.stream()
                  .filter(entry -> entry.folder() && descend.test(entry))
                  .forEach(entry -> listAhead(entry.path(), descend));
              return entries;
            });
    if (listings.putIfAbsent(key(folder), task) == null) {
      pool.execute(task);
    }
  }

  List<Storage.Entry> list(String folder) throws IOException {
    FutureTask<List<Storage.Entry>> task =
        listings.computeIfAbsent(
            key(folder), unused -> new FutureTask<>(() -> storage.list(folder)));
    // This does nothing if a thread of the pool has begun the task.
    task.run();
    try {
      return task.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while listing " + folder);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      } else if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    }
  }

  /** Whether a folder's listing is at hand or under way. */
  boolean knows(String folder) {
    return listings.containsKey(key(folder));
  }

  private static String key(String folder) {
    return Storage.child(folder, "");
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
