package mom.job.internal.dataset;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;
import mom.job.internal.engine.Fn;
import org.jspecify.annotations.Nullable;

/** The result of work on one series or model: a value, or the reason why there is none. */
public record Attempt<T>(String id, @Nullable T value, @Nullable String failure)
    implements Serializable {
  /** Does the work, and keeps a {@link SeriesProblem} as the failure. */
  public static <T> Attempt<T> of(String id, Supplier<T> work) {
    try {
      return new Attempt<>(id, work.get(), null);
    } catch (SeriesProblem problem) {
      return new Attempt<>(id, null, problem.reason());
    }
  }

  <R> Attempt<R> map(Fn<T, R> function) throws IOException {
    try {
      return new Attempt<>(id, value == null ? null : function.apply(value), failure);
    } catch (SeriesProblem problem) {
      return new Attempt<>(id, null, problem.reason());
    }
  }

  /** The value, or nothing. */
  public List<T> values() {
    return value == null ? List.of() : List.of(value);
  }
}
