package mom.job.internal.engine;

import java.io.Serializable;

/**
 * A read-only value that every task can see. Closing it frees it everywhere, so keep it open while
 * any {@link Data} made with it is in use, even a cached one: a lost partition is computed again.
 */
public interface Shared<T> extends Serializable, AutoCloseable {
  T get();

  @Override
  default void close() {}

  /** Returns a value that travels with whatever holds it. */
  static <T> Shared<T> of(T value) {
    return () -> value;
  }
}
