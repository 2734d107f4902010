package mom.job.internal.engine;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Values by id, of which a task fetches only the neighbourhood that it asks for. */
public interface Lookup<V> extends Serializable {
  @Nullable V find(String id);

  /** Returns the ids that lie in a range, ascending. */
  List<String> ids(IdRange range);

  default boolean has(String id) {
    return find(id) != null;
  }

  default V get(String id) {
    return Objects.requireNonNull(find(id), id);
  }
}
