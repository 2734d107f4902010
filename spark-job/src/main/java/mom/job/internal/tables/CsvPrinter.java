package mom.job.internal.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;
import mom.job.internal.engine.Data;
import org.jspecify.annotations.Nullable;

/** Prints rows as UTF-8 CSV. It buffers until {@link #flush} and never closes the stream. */
public final class CsvPrinter {
  private final CsvWriter csv;

  /** Begins a table for standard output. */
  public CsvPrinter(OutputStream out, List<Table.Column> columns) {
    this(out);
    header(columns);
  }

  CsvPrinter(OutputStream out) {
    this.csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out, UTF_8);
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
    String[] fields = new String[cells.length];
    for (int i = 0; i < fields.length; i++) {
      fields[i] = cells[i] instanceof String text ? CsvCells.guard(text) : CsvCells.text(cells[i]);
    }
    csv.writeRecord(fields);
  }

  public void flush() throws IOException {
    csv.flush();
  }
}
