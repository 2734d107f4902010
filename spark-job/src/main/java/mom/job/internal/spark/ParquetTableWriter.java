package mom.job.internal.spark;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.storage.Storage;
import mom.job.internal.tables.PartFiles;
import mom.job.internal.tables.Table;
import mom.job.internal.tables.TableWriter;

/** Writes each table as a folder {@code NAME.parquet} of files whose names give their order. */
public final class ParquetTableWriter implements TableWriter {
  private final Storage storage;

  /** The engine must be Spark's, which brings the Parquet library. */
  public ParquetTableWriter(Engine engine) {
    this.storage = engine.storage();
  }

  @Override
  public <T> void write(Data<T> results, List<Table<T>> tables, String folder) throws IOException {
    try (PartFiles parts = new PartFiles(storage, folder)) {
      parts.write(results, tables.stream().map(ParquetPart::format).toList(), "writing tables");
      for (int i = 0; i < tables.size(); i++) {
        String table = Storage.child(folder, tables.get(i).name() + ".parquet");
        int number = 0;
        for (String part : parts.of(i)) {
          String name = String.format(Locale.ROOT, "part-%05d.snappy.parquet", number++);
          storage.rename(part, Storage.child(table, name));
        }
      }
    }
  }
}
