package mom.job.internal.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import mom.job.internal.engine.Data;
import org.jspecify.annotations.Nullable;

/** Prints rows as UTF-8 CSV. It buffers until {@link #flush} and never closes the stream. */
public final class CsvPrinter {
  private static final int FLUSH_AT = 1 << 16;
  private static final int RECENT_BITS = 14;

  private final OutputStream out;

  /**
   * A table is mostly numbers, which need no quoting or encoding, and go straight into these bytes.
   */
  private byte[] buffer = new byte[1 << 10];

  private int size;

  /** Recent cells and their bytes, by hash, since ids, symbols and times all repeat. */
  private final @Nullable Object[] recentCells = new Object[1 << RECENT_BITS];

  private final byte[][] recentBytes = new byte[1 << RECENT_BITS][];

  /** Begins a table for standard output. */
  public CsvPrinter(OutputStream out, List<Table.Column> columns) {
    this(out);
    header(columns);
  }

  CsvPrinter(OutputStream out) {
    this.out = out;
  }

  /** Prints a whole table, bringing one partition at a time to the driver. */
  public static <T> void print(Data<T> results, Table<T> table, OutputStream out)
      throws IOException {
    Iterator<T> elements = results.iterate("printing " + table.name());
    // Input that fails at once should leave nothing printed.
    boolean more = elements.hasNext();
    CsvPrinter printer = new CsvPrinter(out, table.columns());
    for (; more; more = elements.hasNext()) {
      table.rows().apply(elements.next()).forEach(printer::row);
    }
    printer.flush();
  }

  void header(List<Table.Column> columns) {
    row(columns.stream().map(Table.Column::name).toArray());
  }

  /** Adds a row whose cells are as {@link Table} describes them. */
  public void row(@Nullable Object... cells) {

    for (int i = 0; i < cells.length; i++) {
      Object cell = cells[i];
      if (cell instanceof Double number) {
        addNumber(number);
      } else {
        addOther(cell == null ? "" : cell, i == 0);
      }
      buffer[size++] = (byte) (i + 1 < cells.length ? ',' : '\n');
    }
    if (size >= FLUSH_AT) {
      try {
        drain();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private void addNumber(double number) {
    if (Double.isNaN(number)) {
      throw new IllegalStateException("a table holds NaN");
    }
    reserve(ShortestDecimal.ROOM);
    size = ShortestDecimal.print(number, buffer, size);
  }

  private void addOther(Object cell, boolean first) {
    // The first column is quoted by a rule of its own, and so has the odd slots.
    int slot = (((cell.hashCode() * 0x9E3779B9) >>> (32 - RECENT_BITS)) & ~1) | (first ? 1 : 0);
    if (!cell.equals(recentCells[slot])) {
      recentCells[slot] = cell;
      recentBytes[slot] = textOf(cell, first).getBytes(UTF_8);
    }
    byte[] bytes = recentBytes[slot];
    reserve(bytes.length);
    System.arraycopy(bytes, 0, buffer, size, bytes.length);
    size += bytes.length;
  }

  private static String textOf(Object cell, boolean first) {
    if (cell instanceof String text) {
      return CsvCells.quoted(CsvCells.guard(text), first);
    }
    return cell instanceof Table.Time time ? time.kind().format(time.value()) : cell.toString();
  }

  /** Makes room for a cell and the separator after it. */
  private void reserve(int length) {
    if (size + length >= buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * (size + length));
    }
  }

  private void drain() throws IOException {
    out.write(buffer, 0, size);
    size = 0;
  }

  public void flush() throws IOException {
    drain();
    out.flush();
  }
}
