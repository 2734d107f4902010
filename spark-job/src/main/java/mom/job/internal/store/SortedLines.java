package mom.job.internal.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mom.internal.json.Json;
import mom.internal.math.Hashes;
import mom.job.internal.BadInputException;
import mom.job.internal.engine.Fn;
import mom.job.internal.engine.IdRange;
import mom.job.internal.engine.Lookup;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/**
 * A file of one JSON object a line, in the order of their ids, as runs write them. The driver keeps
 * the place of about every megabyte, and a task reads only the blocks that hold its ids.
 */
final class SortedLines<V> implements Lookup<V> {
  private static final long serialVersionUID = 1;
  private static final int BLOCK_BYTES = 1 << 20;
  private static final String TEXT = "(\"(?:[^\"\\\\]++|\\\\.)*+\")";
  private static final Pattern HEAD =
      Pattern.compile("\\{(?:\"format\":\\d+,)?\"id\":" + TEXT + "(?:,\"model\":" + TEXT + ")?");

  private record Block(long offset, int length) implements Serializable {}

  /** A block's lines by id, and the value that was parsed last. */
  private static final class Loaded<V> {
    final Block block;
    final Map<String, String> lines = new LinkedHashMap<>();
    @Nullable String id;
    @Nullable V value;

    Loaded(Block block) {
      this.block = block;
    }
  }

  private final Storage storage;
  private final String file;
  private final Fn<String, V> parser;
  private final TreeMap<String, Block> blockByFirstId = new TreeMap<>();
  private int count;
  private long checksum;

  /** Threads share this object, and each walks through a range of its own. */
  private transient @Nullable Map<Thread, Loaded<V>> loaded;

  private SortedLines(Storage storage, String file, Fn<String, V> parser) {
    this.storage = storage;
    this.file = file;
    this.parser = parser;
  }

  /**
   * Passes over a file without parsing its lines.
   *
   * @param otherModels gets the {@code model} of each line that names one other than its own id
   * @return nothing if the file is missing, empty, or not as a run writes it
   */
  static <V> Optional<SortedLines<V>> index(
      Storage storage, String file, Fn<String, V> parser, Consumer<String> otherModels)
      throws IOException {
    long size = storage.stat(file).map(Storage.Entry::size).orElse(0L);
    if (size == 0) {
      return Optional.empty();
    }
    SortedLines<V> index = new SortedLines<>(storage, storage.canonical(file), parser);
    // In this charset a line has as many characters as bytes.
    try (BufferedReader text =
        new BufferedReader(new InputStreamReader(storage.open(file, 0), ISO_8859_1), 1 << 16)) {
      long offset = 0;
      String last = null;
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        Matcher head = HEAD.matcher(line);
        String id = head.lookingAt() && line.endsWith("}") ? unquoted(head.group(1)) : null;
        if (id == null || (last != null && last.compareTo(id) >= 0)) {
          return Optional.empty();
        } else if (head.group(2) != null && !head.group(2).equals(head.group(1))) {
          otherModels.accept(unquoted(head.group(2)));
        }
        index.add(id, offset, line);
        offset += line.length() + 1;
        last = id;
      }
      return offset == size ? Optional.of(index) : Optional.empty();
    } catch (IllegalArgumentException badEscape) {
      return Optional.empty();
    }
  }

  private void add(String id, long offset, String line) {
    Map.Entry<String, Block> open = blockByFirstId.lastEntry();
    if (open == null || open.getValue().length() >= BLOCK_BYTES) {
      blockByFirstId.put(id, new Block(offset, line.length() + 1));
    } else {
      Block block = open.getValue();
      blockByFirstId.put(
          open.getKey(), new Block(block.offset(), block.length() + line.length() + 1));
    }
    count++;
    checksum = Hashes.mix(checksum, line.hashCode());
  }

  private static String unquoted(String json) {
    String text = decoded(json);
    return text.indexOf('\\') < 0 ? text.substring(1, text.length() - 1) : Json.parse(text).text();
  }

  private static String decoded(String bytes) {
    return new String(bytes.getBytes(ISO_8859_1), UTF_8);
  }

  int count() {
    return count;
  }

  long checksum() {
    return checksum;
  }

  String firstId() {
    return blockByFirstId.firstKey();
  }

  @Override
  public boolean has(String id) {
    Map.Entry<String, Block> block = blockByFirstId.floorEntry(id);
    return block != null && load(block.getValue()).lines.containsKey(id);
  }

  @Override
  public @Nullable V find(String id) {
    Map.Entry<String, Block> block = blockByFirstId.floorEntry(id);
    if (block == null) {
      return null;
    }
    Loaded<V> own = load(block.getValue());
    if (!id.equals(own.id)) {
      String line = own.lines.get(id);
      try {
        own.value = line == null ? null : parser.apply(decoded(line));
      } catch (IOException | IllegalArgumentException e) {
        throw new BadInputException(file + ": the line of \"" + id + "\": " + e.getMessage(), e);
      }
      own.id = id;
    }
    return own.value;
  }

  @Override
  public List<String> ids(IdRange range) {
    return range.among(blockByFirstId).stream()
        .flatMap(block -> load(block).lines.keySet().stream())
        .filter(range::contains)
        .toList();
  }

  /** Parses every line in turn. */
  void forEach(Consumer<V> action) {
    blockByFirstId
        .values()
        .forEach(block -> load(block).lines.keySet().forEach(id -> action.accept(get(id))));
  }

  private synchronized Map<Thread, Loaded<V>> loaded() {
    if (loaded == null) {
      loaded = new ConcurrentHashMap<>();
    }
    return loaded;
  }

  private Loaded<V> load(Block block) {
    Loaded<V> own = loaded().get(Thread.currentThread());
    if (own == null || !own.block.equals(block)) {
      own = read(block);
      loaded().put(Thread.currentThread(), own);
    }
    return own;
  }

  private Loaded<V> read(Block block) {
    Loaded<V> own = new Loaded<>(block);
    try (InputStream in = storage.open(file, block.offset())) {
      String text = new String(in.readNBytes(block.length()), ISO_8859_1);
      for (int from = 0; from < block.length(); ) {
        int end = text.indexOf('\n', from);
        Matcher head = HEAD.matcher(text);
        if (end < 0 || !head.region(from, end).lookingAt()) {
          throw new IOException(file + " changed while it was read");
        }
        own.lines.put(unquoted(head.group(1)), text.substring(from, end));
        from = end + 1;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return own;
  }
}
