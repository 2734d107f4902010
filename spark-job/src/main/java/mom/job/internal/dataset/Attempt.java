package mom.job.internal.dataset;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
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

  public <R> Attempt<R> map(Function<T, R> function) {
    T present = value;
    return present == null
        ? new Attempt<>(id, null, failure)
        : of(id, () -> function.apply(present));
  }

  /** The value, or nothing. */
  public List<T> values() {
    return value == null ? List.of() : List.of(value);
  }
}
