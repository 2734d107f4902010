package mom.job.internal.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import mom.job.internal.storage.LocalStorage;
import mom.job.internal.storage.Storage;

/** Runs tasks on threads of this process. */
public final class ThreadEngine implements Engine, ThreadData.Tasks {
  private final int threads;
  private final Storage storage;
  private final ExecutorService pool;
  private final Progress progress;

  public ThreadEngine(int threads, Consumer<String> progress) {
    this(threads, new LocalStorage(), progress);
  }

  public ThreadEngine(int threads, Storage storage, Consumer<String> progress) {
    this.storage = storage;
    this.threads = threads;
    this.progress = Progress.of(progress);
    this.pool =
        Executors.newFixedThreadPool(
            threads,
            task -> {
              Thread thread = new Thread(task, "mom-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  @Override
  public int cores() {
    return threads;
  }

  @Override
  public boolean isSpark() {
    return false;
  }

  @Override
  public Progress progress() {
    return progress;
  }

  @Override
  public Storage storage() {
    return storage;
  }

  @Override
  public <T> Data<T> distribute(List<T> items, int partitions) {
    return new ThreadData<>(
        this, partitions, description -> i -> Engine.slice(items, i, partitions).iterator());
  }

  @Override
  public <T> Shared<T> share(T value) {
    return Shared.of(value);
  }

  @Override
  public <R> List<R> run(String description, int tasks, Fn<Integer, R> task) {
    List<Future<R>> futures = new ArrayList<>();
    for (int i = 0; i < tasks; i++) {
      int number = i;
      futures.add(pool.submit(() -> task.apply(number)));
    }
    List<R> results = new ArrayList<>();
    long began = System.nanoTime();
    try {
      progress.update(new Progress.Status(description, 0, tasks, 0));
      long reported = 0;
      while (results.size() < tasks) {
        try {
          results.add(futures.get(results.size()).get(Progress.POLL_MILLIS, TimeUnit.MILLISECONDS));
        } catch (TimeoutException stillRunning) {
          // The wait ends only so that progress is reported.
        }
        long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began);
        if (millis - reported >= Progress.POLL_MILLIS) {
          int done = (int) futures.stream().filter(Future::isDone).count();
          progress.update(new Progress.Status(description, done, tasks, millis));
          reported = millis;
        }
      }
      return results;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while " + description, e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      } else if (e.getCause() instanceof Error cause) {
        throw cause;
      } else if (e.getCause() instanceof IOException cause) {
        throw new UncheckedIOException(cause);
      }
      throw new IllegalStateException(e);
    } finally {
      futures.forEach(future -> future.cancel(true));
    }
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
