package mom.job.internal.tables;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.List;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/** Writes each table as one UTF-8 file with a header, named {@code NAME.csv}. */
public final class CsvTableWriter implements TableWriter {
  private final Engine engine;

  public CsvTableWriter(Engine engine) {
    this.engine = engine;
  }

  @Override
  public <T> void write(Data<T> results, List<Table<T>> tables, String folder) throws IOException {
    try (PartFiles files = new PartFiles(engine, folder)) {
      List<List<String>> paths =
          files.write(
              results,
              tables,
              CsvTableWriter::writePart,
              (table, part, parts) ->
                  parts == 1 ? file(folder, table) : files.temporary(table + "-" + part));
      for (int i = 0; i < tables.size(); i++) {
        if (paths.get(i).size() > 1) {
          join(paths.get(i), file(folder, tables.get(i).name()));
        }
      }
    }
  }

  private static String file(String folder, String table) {
    return Storage.child(folder, table + ".csv");
  }

  private static void writePart(
      Table<?> table, boolean first, Iterator<@Nullable Object[]> rows, OutputStream out)
      throws IOException {
    CsvPrinter printer = new CsvPrinter(out);
    if (first) {
      printer.header(table.columns());
    }
    rows.forEachRemaining(printer::row);
    printer.flush();
  }

  private void join(List<String> parts, String file) throws IOException {
    Storage storage = engine.storage();
    // A disk may lack room for the table twice. An object store deletes the parts faster together.
    boolean deletesEach = storage.renamesAtomically(file);
    try (OutputStream out = storage.create(file)) {
      byte[] buffer = new byte[1 << 18];
      for (String part : parts) {
        try (InputStream in = storage.open(part, 0)) {
          for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            out.write(buffer, 0, read);
          }
        }
        if (deletesEach) {
          storage.delete(part);
        }
      }
    }
  }
}
