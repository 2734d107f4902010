package mom.job.internal.tables;

import java.io.IOException;
import java.util.List;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.storage.Storage;

/** Writes each table as one UTF-8 file with a header, named {@code NAME.csv}. */
public final class CsvTableWriter implements TableWriter {
  private final Storage storage;

  public CsvTableWriter(Engine engine) {
    this.storage = engine.storage();
  }

  @Override
  public <T> void write(Data<T> results, List<Table<T>> tables, String folder) throws IOException {
    try (PartFiles parts = new PartFiles(storage, folder)) {
      parts.write(results, tables.stream().map(CsvTableWriter::format).toList(), "writing tables");
      for (int i = 0; i < tables.size(); i++) {
        parts.join(i, Storage.child(folder, tables.get(i).name() + ".csv"));
      }
    }
  }

  private static <T> PartFiles.Format<T> format(Table<T> table) {
    return (out, first) -> {
      CsvPrinter printer = new CsvPrinter(out);
      if (first) {
        printer.header(table.columns());
      }
      return new PartFiles.Sink<T>() {
        @Override
        public void add(T element) throws IOException {
          table.rows().apply(element).forEach(printer::row);
        }

        @Override
        public void finish() throws IOException {
          printer.flush();
        }
      };
    };
  }
}
