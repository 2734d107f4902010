package mom.job.internal.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** How a table is stored. */
public interface TableFormat extends Serializable {
  /** One UTF-8 file with a header. */
  TableFormat CSV = Plain.CSV;

  /** One UTF-8 file with the first cell of each row as a line. The table's name is the file's. */
  TableFormat LINES = Plain.LINES;

  /** Returns the path of a part within the run directory. */
  String path(String table, int part);

  /** Whether all parts have the same path, and are joined there. */
  boolean isJoined();

  /** Writes one part, and leaves the stream open. */
  void write(Table<?> table, boolean first, Iterator<@Nullable Object[]> rows, OutputStream out)
      throws IOException;

  /** The formats of text. */
  enum Plain implements TableFormat {
    CSV,
    LINES;

    @Override
    public String path(String table, int part) {
      return this == CSV ? table + ".csv" : table;
    }

    @Override
    public boolean isJoined() {
      return true;
    }

    @Override
    public void write(
        Table<?> table, boolean first, Iterator<@Nullable Object[]> rows, OutputStream out)
        throws IOException {
      if (this == LINES) {
        while (rows.hasNext()) {
          out.write((rows.next()[0] + "\n").getBytes(UTF_8));
        }
      } else {
        CsvPrinter printer = first ? new CsvPrinter(out, table.columns()) : new CsvPrinter(out);
        rows.forEachRemaining(printer::row);
        printer.flush();
      }
    }
  }
}
