package mom.job.internal.engine;

import java.io.Serializable;
import java.util.Collection;
import java.util.NavigableMap;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The ids from one on and before another, in the order of Java's strings.
 *
 * @param to null if there is no end
 */
public record IdRange(String from, @Nullable String to) implements Serializable {

  public boolean contains(String id) {
    return from.compareTo(id) <= 0 && (to == null || id.compareTo(to) < 0);
  }

  /** Returns the blocks that may hold ids of this range. */
  public <B> Collection<B> among(NavigableMap<String, B> blockByFirstId) {
    String first = Objects.requireNonNullElse(blockByFirstId.floorKey(from), from);
    return (to == null ? blockByFirstId.tailMap(first) : blockByFirstId.subMap(first, to)).values();
  }
}
