package mom.job.internal.engine;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A map that tasks can read. It travels in blocks, so an executor fetches only what it asks for.
 */
public final class SharedMap<V> implements Serializable, AutoCloseable {
  private static final long serialVersionUID = 1;
  private static final int BLOCK = 1024;

  private final TreeMap<String, Shared<HashMap<String, V>>> blockByFirstKey = new TreeMap<>();

  public SharedMap(Engine engine, Map<String, V> entries) {
    List<String> keys = entries.keySet().stream().sorted().toList();
    for (int from = 0; from < keys.size(); from += BLOCK) {
      HashMap<String, V> block = new HashMap<>();
      for (String key : keys.subList(from, Math.min(keys.size(), from + BLOCK))) {
        block.put(key, entries.get(key));
      }
      blockByFirstKey.put(keys.get(from), engine.share(block));
    }
  }

  public @Nullable V find(String key) {
    Map.Entry<String, Shared<HashMap<String, V>>> block = blockByFirstKey.floorEntry(key);
    return block == null ? null : block.getValue().get().get(key);
  }

  public V get(String key) {
    return Objects.requireNonNull(find(key), key);
  }

  @Override
  public void close() {
    blockByFirstKey.values().forEach(Shared::close);
  }
}
