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
import java.util.function.Consumer;
import mom.job.internal.storage.LocalStorage;
import mom.job.internal.storage.Storage;

/** Runs tasks on threads of this process. */
public final class ThreadEngine implements Engine {
  private final int threads;
  private final Storage storage;
  private final ExecutorService pool;
  private final Consumer<String> progress;

  public ThreadEngine(int threads, Consumer<String> progress) {
    this(threads, new LocalStorage(), progress);
  }

  public ThreadEngine(int threads, Storage storage, Consumer<String> progress) {
    this.storage = storage;
    this.threads = threads;
    this.progress = progress;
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
    return new Held<>(value);
  }

  private record Held<T>(T get) implements Shared<T> {
    @Override
    public void close() {}
  }

  /** Runs the tasks numbered from 0 and returns their results in that order. */
  <R> List<R> run(String description, int tasks, Fn<Integer, R> task) {
    List<Future<R>> futures = new ArrayList<>();
    for (int i = 0; i < tasks; i++) {
      int number = i;
      futures.add(pool.submit(() -> task.apply(number)));
    }
    List<R> results = new ArrayList<>();
    long nextLine = System.nanoTime() + TimeUnit.SECONDS.toNanos(QUIET_SECONDS);
    try {
      while (results.size() < tasks) {
        try {
          results.add(
              futures.get(results.size()).get(nextLine - System.nanoTime(), TimeUnit.NANOSECONDS));
        } catch (java.util.concurrent.TimeoutException stillRunning) {
          long done = futures.stream().filter(Future::isDone).count();
          progress.accept(description + ": " + done + " of " + tasks + " tasks done");
          nextLine = System.nanoTime() + TimeUnit.SECONDS.toNanos(QUIET_SECONDS);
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
