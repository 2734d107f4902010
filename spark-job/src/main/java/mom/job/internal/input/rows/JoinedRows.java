package mom.job.internal.input.rows;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mom.encoding.Values;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.Origin;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.input.InputLimits;
import mom.job.internal.input.cell.Cell;

/** A series' chunks seen as one table, without copying their values. */
final class JoinedRows {
  private final List<RowChunk> chunks;
  private final RowSource source;
  private final int[] starts;
  private int current;

  /** Every chunk must have at least one row. */
  JoinedRows(List<RowChunk> chunks) {
    this.chunks = chunks;
    this.source = chunks.get(0).source();
    this.starts = new int[chunks.size() + 1];
    for (int i = 0; i < chunks.size(); i++) {
      long end = (long) starts[i] + chunks.get(i).times().length;
      if (end > InputLimits.ROWS) {
        throw new BadInputException(
            "more than " + InputLimits.ROWS + " rows. Narrow it with --from and --to.");
      }
      starts[i + 1] = (int) end;
    }
  }

  /** Whether every row lies at a local midnight. */
  boolean isAllMidnights() {
    for (RowChunk chunk : chunks) {
      for (int i = 0; i < chunk.times().length; i++) {
        if (local(chunk, i) % TimeKind.MICROS_PER_DAY != 0) {
          return false;
        }
      }
    }
    return true;
  }

  private static long local(RowChunk chunk, int row) {
    return chunk.times()[row]
        + (chunk.offsets().length == 0 ? 0 : chunk.offsets()[row] * 1_000_000L);
  }

  long[] times(TimeKind kind) {
    long[] times = new long[starts[chunks.size()]];
    int row = 0;
    for (RowChunk chunk : chunks) {
      boolean counted = chunk.source().timing() == RowSource.Timing.COUNTED;
      for (int i = 0; i < chunk.times().length; i++, row++) {
        times[row] =
            counted ? row + 1L : kind == TimeKind.DATE ? local(chunk, i) : chunk.times()[i];
      }
    }
    return times;
  }

  private RowChunk seek(int row) {
    if (row < starts[current] || row >= starts[current + 1]) {
      int found = Arrays.binarySearch(starts, row);
      current = found >= 0 ? found : -found - 2;
    }
    return chunks.get(current);
  }

  double number(int row, int column) {
    return seek(row).columns()[column][row - starts[current]];
  }

  /** The high (0), low (1) or volume (2). The files of one series need not all have them. */
  double bar(int row, int field) {
    RowSource own = seek(row).source();
    return own.bars() ? number(row, own.firstOfBar() + field) : Double.NaN;
  }

  boolean hasBars() {
    return chunks.stream().anyMatch(chunk -> chunk.source().bars());
  }

  /** The return that stands beside the price, or NaN. */
  double statedReturn(int row) {
    RowSource own = seek(row).source();
    return own.returns().isEmpty() ? Double.NaN : number(row, own.width() - 1);
  }

  /** The name of the column of returns, or empty if no file has one. */
  String returnsName() {
    return chunks.stream()
        .map(chunk -> chunk.source().returns())
        .max(Comparator.naturalOrder())
        .orElse("");
  }

  boolean isMissing(int row, int column) {
    return Double.isNaN(number(row, column));
  }

  /** The category in a cell that is not missing. */
  String label(int row, int column) {
    return seek(row).labels()[column][(int) number(row, column)];
  }

  boolean isBlank(int row) {
    for (int column = 0; column < source.valueColumns(); column++) {
      if (!isMissing(row, column)) {
        return false;
      }
    }
    return true;
  }

  /** A cell and its place, for a message. */
  String describe(int row, int column) {
    if (isMissing(row, column)) {
      return "none" + place(row);
    }
    return (source.isText(column)
            ? Cell.shown(label(row, column))
            : Double.toString(number(row, column)))
        + place(row);
  }

  private String file(int row) {
    return seek(row).source().name();
  }

  private int line(int row) {
    int[] lines = seek(row).lines();
    return lines.length == 0 ? 0 : lines[row - starts[current]];
  }

  /** The row's file and line in brackets after a space, or nothing if it has none. */
  String place(int row) {
    return file(row).isEmpty() ? "" : " (" + file(row) + " line " + line(row) + ")";
  }

  /** The values of the first {@code count} rows that {@code order} lists. */
  Values values(int column, int[] order, int count) {
    String name = source.names().get(column);
    if (!source.isText(column)) {
      double[] numbers = new double[count];
      Arrays.setAll(numbers, i -> number(order[i], column));
      return new Values.Numbers(name, numbers);
    }
    Map<String, Integer> labels = new LinkedHashMap<>();
    int[] codes = new int[count];
    for (int i = 0; i < count; i++) {
      codes[i] =
          isMissing(order[i], column)
              ? -1
              : labels.computeIfAbsent(label(order[i], column), label -> labels.size());
      if (labels.size() > InputLimits.CATEGORIES) {
        throw new BadInputException(
            "%s has more than %s different categories. Check --value and --encode."
                .formatted(Cell.shown(name), InputLimits.CATEGORIES));
      }
    }
    return new Values.Categories(name, List.copyOf(labels.keySet()), codes);
  }

  Origin origin(int[] order, int count) {
    if (file(0).isEmpty()) {
      return Origin.UNKNOWN;
    }
    Map<String, Integer> files = new LinkedHashMap<>();
    chunks.forEach(chunk -> files.putIfAbsent(chunk.source().name(), files.size()));
    int[] fileOfRow = new int[files.size() == 1 ? 0 : count];
    Arrays.setAll(fileOfRow, i -> requireNonNull(files.get(file(order[i]))));
    int[] lines = new int[count];
    Arrays.setAll(lines, i -> line(order[i]));
    return new Origin(List.copyOf(files.keySet()), fileOfRow, lines);
  }
}
