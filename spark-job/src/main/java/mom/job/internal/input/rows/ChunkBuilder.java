package mom.job.internal.input.rows;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mom.job.internal.input.cell.TextDictionary;
import org.jspecify.annotations.Nullable;

/** Collects one series' rows within one task. */
final class ChunkBuilder {
  /** Small arrays are cheap to grow, and need no large free region of the heap. */
  private static final int MOST_ROWS = 1 << 15;

  private final String id;
  private final RowSource source;
  private final TextDictionary texts;
  private final List<RowChunk> done;
  private long position;
  private boolean failed;
  private @Nullable String firstProblem;
  private int badRows;

  private int size;
  private long[] times = new long[0];
  private int[] offsets = new int[0];
  private int[] lines = new int[0];
  private final double[][] columns;

  ChunkBuilder(
      String id, RowSource source, long position, TextDictionary texts, List<RowChunk> done) {
    this.id = id;
    this.source = source;
    this.position = position;
    this.texts = texts;
    this.done = done;
    this.columns = new double[source.width()][0];
  }

  /** Adds a row. A category is given by its number in {@code texts}. */
  void add(long time, int offsetSeconds, int line, double[] values) {
    if (failed) {
      return;
    }
    if (size == MOST_ROWS) {
      flush();
    }
    if (size == times.length) {
      grow(Math.min(MOST_ROWS, Math.max(4, size * 2)));
    }
    if (offsetSeconds != 0 && offsets.length == 0) {
      offsets = new int[times.length];
    }
    if (offsets.length > 0) {
      offsets[size] = offsetSeconds;
    }
    times[size] = time;
    lines[size] = line;
    for (int column = 0; column < columns.length; column++) {
      columns[column][size] = values[column];
    }
    size++;
  }

  /** Counts a row that cannot be read. */
  void reject(String problem) {
    firstProblem = badRows == 0 ? problem : firstProblem;
    badRows++;
  }

  /** Fails the series; only the first reason is kept. */
  void fail(String reason) {
    if (!failed) {
      done.add(RowChunk.failed(id, source.order(), position, reason));
      failed = true;
    }
  }

  private void grow(int capacity) {
    times = Arrays.copyOf(times, capacity);
    lines = Arrays.copyOf(lines, capacity);
    offsets = offsets.length == 0 ? offsets : Arrays.copyOf(offsets, capacity);
    for (int column = 0; column < columns.length; column++) {
      columns[column] = Arrays.copyOf(columns[column], capacity);
    }
  }

  /** Turns the rows so far into a chunk. An empty chunk is made too, so that the id is not lost. */
  void flush() {
    if (failed) {
      return;
    }
    double[][] values = new double[columns.length][];
    String[][] labels = new String[columns.length][0];
    for (int column = 0; column < columns.length; column++) {
      values[column] = Arrays.copyOf(columns[column], size);
      if (source.isText(column)) {
        labels[column] = renumber(values[column]);
      }
    }
    done.add(
        new RowChunk(
            id,
            source,
            position++,
            Arrays.copyOf(times, size),
            Arrays.copyOf(offsets, Math.min(size, offsets.length)),
            Arrays.copyOf(lines, source.name().isEmpty() ? 0 : size),
            values,
            labels,
            firstProblem,
            badRows));
    size = 0;
    firstProblem = null;
    badRows = 0;
  }

  /** Numbers categories afresh, so that a chunk carries only the labels that it uses. */
  private String[] renumber(double[] codes) {
    Map<Integer, Integer> used = new LinkedHashMap<>();
    for (int row = 0; row < codes.length; row++) {
      if (!Double.isNaN(codes[row])) {
        codes[row] = used.computeIfAbsent((int) codes[row], code -> used.size());
      }
    }
    return used.keySet().stream().map(texts::text).toArray(String[]::new);
  }
}
