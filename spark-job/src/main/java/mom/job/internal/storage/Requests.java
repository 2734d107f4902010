package mom.job.internal.storage;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Sends requests to a store side by side, since each spends its time waiting for the answer. */
public final class Requests {
  private static final int AT_ONCE = 16;

  /** What is done for one item. */
  @FunctionalInterface
  public interface Request<T> {
    void send(T item) throws IOException;
  }

  private Requests() {}

  /** Throws the first failure, but only once all requests have ended, so that none acts later. */
  public static <T> void forEach(List<T> items, Request<T> request) throws IOException {
    List<Callable<Boolean>> calls = new ArrayList<>();
    for (T item : items) {
      calls.add(
          () -> {
            request.send(item);
            return true;
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(AT_ONCE);
    try {
      for (Future<Boolean> ended : pool.invokeAll(calls)) {
        ended.get();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for the store");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      pool.shutdown();
    }
  }
}
