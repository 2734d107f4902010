package mom.job.internal.dataset;

import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** Look-ups in the maps by series or model id that one stage hands to the next. */
public final class Maps {
  private Maps() {}

  /** Returns a value that must be there. */
  public static <K, V> V at(Map<K, V> map, K key) {
    return Objects.requireNonNull(map.get(key), () -> "nothing is known of " + key);
  }

  public static <V, R> SortedMap<String, R> transform(Map<String, V> map, Function<V, R> function) {
    SortedMap<String, R> results = new TreeMap<>();
    map.forEach((key, value) -> results.put(key, function.apply(value)));
    return results;
  }
}
