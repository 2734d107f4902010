package mom.job.internal.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A map that tasks can read. It travels in blocks, so an executor fetches only what it asks for.
 */
public final class SharedMap<V> implements Lookup<V>, AutoCloseable {
  private static final long serialVersionUID = 1;
  private static final int BLOCK = 1024;

  private final TreeMap<String, Shared<Map<String, V>>> blockByFirstKey = new TreeMap<>();

  public SharedMap(Engine engine, Map<String, V> entries) {
    List<String> keys = entries.keySet().stream().sorted().toList();
    for (int from = 0; from < keys.size(); from += BLOCK) {
      Map<String, V> block = new HashMap<>();
      for (String key : keys.subList(from, Math.min(keys.size(), from + BLOCK))) {
        block.put(key, entries.get(key));
      }
      blockByFirstKey.put(keys.get(from), engine.share(block));
    }
  }

  /** Wraps a map that is small, or that never leaves this process. */
  public SharedMap(Map<String, V> entries) {
    blockByFirstKey.put("", Shared.of(entries));
  }

  @Override
  public @Nullable V find(String key) {
    Map.Entry<String, Shared<Map<String, V>>> block = blockByFirstKey.floorEntry(key);
    return block == null ? null : block.getValue().get().get(key);
  }

  @Override
  public List<String> ids(IdRange range) {
    return range.among(blockByFirstKey).stream()
        .flatMap(block -> block.get().keySet().stream())
        .filter(range::contains)
        .sorted()
        .toList();
  }

  @Override
  public void close() {
    blockByFirstKey.values().forEach(Shared::close);
  }
}
