package mom.job.internal.input.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import mom.encoding.Bars;
import mom.encoding.Values;
import mom.job.internal.BadInputException;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.TimeKind;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.InputOptions.Missing;
import mom.job.internal.input.cell.Cell;

/** Makes one series of its chunks. Each step narrows the list of rows that are kept. */
final class SeriesAssembler {
  private final InputOptions options;
  private final RowSource source;
  private final JoinedRows rows;
  private final TimeKind kind;
  private final List<String> warnings = new ArrayList<>();
  private long[] times;
  private final int[] order;
  private int count;

  private SeriesAssembler(List<RowChunk> chunks, InputOptions options) {
    this.options = options;
    source = chunks.get(0).source();
    rows = new JoinedRows(chunks);
    kind =
        source.timing() != RowSource.Timing.CALENDAR
            ? TimeKind.STEP
            : rows.isAllMidnights() ? TimeKind.DATE : TimeKind.INSTANT;
    times = rows.times(kind);
    order = RowOrder.of(times);
    count = order.length;
    for (RowChunk chunk : chunks) {
      RowSource other = chunk.source();
      if (!other.names().toString().equalsIgnoreCase(source.names().toString())) {
        warnings.add("the values are " + valuesOf(source) + " but " + valuesOf(other));
        break;
      }
    }
  }

  private static String valuesOf(RowSource source) {
    return String.join(", ", source.names()) + " in " + source.name();
  }

  /**
   * Assembles one id's chunks into a series, which may be a failed one. Returns nothing if no row
   * lies within the window.
   */
  static Optional<Series> assemble(
      List<RowChunk> unordered, InputOptions options, TimeWindow window) {
    List<RowChunk> chunks = new ArrayList<>(unordered);
    chunks.sort(
        Comparator.comparingInt((RowChunk chunk) -> chunk.source().order())
            .thenComparingLong(RowChunk::position));
    String id = chunks.get(0).id();
    try {
      List<String> skipped = badRows(chunks, options);
      RowSource first = chunks.get(0).source();
      chunks.forEach(chunk -> requireAlike(first, chunk.source()));
      // This refuses a window of the wrong kind, even if it has left no row.
      window.range(
          first.timing() == RowSource.Timing.CALENDAR ? TimeKind.INSTANT : TimeKind.STEP,
          nameOf(first));
      chunks.removeIf(chunk -> chunk.times().length == 0);
      if (chunks.isEmpty()) {
        return noRows(first, window);
      }
      SeriesAssembler assembler = new SeriesAssembler(chunks, options);
      assembler.warnings.addAll(skipped);
      return assembler.series(id, window);
    } catch (BadInputException e) {
      return Optional.of(Series.failed(id, String.valueOf(e.getMessage())));
    }
  }

  /** Applies {@code --bad-rows}, and returns a warning if rows were left out. */
  private static List<String> badRows(List<RowChunk> chunks, InputOptions options) {
    String first = null;
    long bad = 0;
    long good = 0;
    for (RowChunk chunk : chunks) {
      if (chunk.failure() != null && chunk.badRows() == 0) {
        throw new BadInputException(chunk.failure());
      }
      first = first == null ? chunk.failure() : first;
      bad += chunk.badRows();
      good += chunk.times().length;
    }
    if (first == null) {
      return List.of();
    }
    if (options.badRows == InputOptions.BadRows.FAIL) {
      // Many bad rows point to a wrong format, which skipping them would hide.
      boolean few = good >= (bad == 1 ? 1 : 10 * bad);
      throw new BadInputException(first + (few ? ChunkCollector.OFFER_TO_SKIP : ""));
    } else if (bad > good) {
      throw new BadInputException(
          "most rows cannot be read, too many for --bad-rows skip: " + first);
    }
    return List.of("rows left out because they cannot be read: " + bad + " (" + first + ")");
  }

  private static void requireAlike(RowSource first, RowSource other) {
    String both = first.name() + " and " + other.name();
    if (first.timing() != other.timing()) {
      throw new BadInputException(
          both + " have different kinds of time. Give --time or --date-format.");
    } else if (!first.categories().equals(other.categories())) {
      throw new BadInputException(
          "of " + both + ", one holds numbers and one categories. Give --value or --encode.");
    }
  }

  private static String nameOf(RowSource source) {
    return source.name().isEmpty() ? "the table" : source.name();
  }

  private static Optional<Series> noRows(RowSource source, TimeWindow window) {
    if (window.text().isEmpty()) {
      throw new BadInputException(
          "no values in " + nameOf(source) + ". Check --value and --missing-values.");
    }
    return Optional.empty();
  }

  private Optional<Series> series(String id, TimeWindow window) {
    TimeWindow.Bounds range = window.range(kind, nameOf(source));
    if (source.padded()) {
      dropPadding();
    }
    keep(row -> range.contains(times[row]));
    if (count == 0) {
      return noRows(source, window);
    }
    String pool = source.pooled() ? pool() : null;
    DuplicateTimes repeats = new DuplicateTimes(rows, source, options);
    count = repeats.drop(order, count, times, kind);
    warnings.addAll(repeats.warnings());
    PriceChecks prices = new PriceChecks(rows, order, this::describe, warnings);
    prices.compareWithReturns(count, source.names().get(0));
    int before = count;
    keep(this::survivesMissing);
    if (Arrays.stream(order, 0, count).allMatch(rows::isBlank)) {
      String names = String.join(", ", source.names().subList(0, source.valueColumns()));
      throw new BadInputException(
          "every value of %s in %s is missing. Check --value and --missing-values."
              .formatted(Cell.shown(names), nameOf(source)));
    }
    Bars bars = prices.bars(count);
    // The unsorted times are released before the values are copied, to lower the peak of memory.
    if (count < times.length || IntStream.range(0, count).anyMatch(i -> order[i] != i)) {
      long[] kept = new long[count];
      Arrays.setAll(kept, i -> times[order[i]]);
      times = kept;
    }
    List<Values> columns = new ArrayList<>();
    for (int column = 0; column < source.names().size(); column++) {
      columns.add(rows.values(column, order, count));
    }
    return Optional.of(
        new Series(
            id,
            pool,
            kind,
            times,
            List.copyOf(columns),
            rows.origin(order, count),
            before - count,
            List.copyOf(warnings),
            null,
            Long.MAX_VALUE,
            bars));
  }

  private String describe(int row) {
    return kind.describe(times[row]) + rows.place(row);
  }

  private void keep(IntPredicate wanted) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (wanted.test(order[i])) {
        order[kept++] = order[i];
      }
    }
    count = kept;
  }

  private void dropPadding() {
    while (count > 0 && rows.isBlank(order[count - 1])) {
      count--;
    }
    int first = 0;
    while (first < count && rows.isBlank(order[first])) {
      first++;
    }
    count -= first;
    System.arraycopy(order, first, order, 0, count);
  }

  private String pool() {
    int column = source.names().size();
    int first = -1;
    for (int i = 0; i < count; i++) {
      if (rows.isMissing(order[i], column)) {
        continue;
      }
      first = first < 0 ? order[i] : first;
      if (!rows.label(first, column).equals(rows.label(order[i], column))) {
        throw new BadInputException(
            "the --pool-by column holds both %s and %s. A series can belong to one pool only."
                .formatted(rows.describe(first, column), rows.describe(order[i], column)));
      }
    }
    if (first < 0) {
      throw new BadInputException(
          "the --pool-by column is empty" + rows.place(order[0]) + ". Fill it in.");
    }
    return rows.label(first, column);
  }

  private boolean survivesMissing(int row) {
    for (int column = 0; column < source.valueColumns(); column++) {
      if (rows.isMissing(row, column)) {
        if (options.missing == Missing.FAIL) {
          throw new BadInputException(
              "no value in %s at %s. Fill it in, or give --missing skip or --missing marginalize."
                  .formatted(Cell.shown(source.names().get(column)), describe(row)));
        } else if (options.skipsMissing(source.isText(column))) {
          return false;
        }
      }
    }
    return true;
  }
}
