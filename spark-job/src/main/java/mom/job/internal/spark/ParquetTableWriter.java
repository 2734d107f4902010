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
  private final Engine engine;

  /** The engine must be Spark's, which brings the Parquet library. */
  public ParquetTableWriter(Engine engine) {
    this.engine = engine;
  }

  @Override
  public <T> void write(Data<T> results, List<Table<T>> tables, String folder) throws IOException {
    try (PartFiles files = new PartFiles(engine, folder)) {
      files.write(
          results,
          tables,
          (table, first, rows, out) -> ParquetPart.write(table, rows, out),
          (table, part, parts) ->
              Storage.child(
                  folder,
                  String.format(Locale.ROOT, "%s.parquet/part-%05d.snappy.parquet", table, part)));
    }
  }
}
