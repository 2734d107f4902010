package mom.job.testing;

import java.io.IOException;
import java.util.List;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.tables.PartFiles;
import mom.job.internal.tables.Table;
import mom.job.internal.tables.TableFormat;

/** Writes tables as a run does. */
public final class Tables {
  private Tables() {}

  public static <T> void write(
      Engine engine, Data<T> results, List<Table<T>> tables, TableFormat format, String folder)
      throws IOException {
    try (PartFiles parts = new PartFiles(engine.storage(), folder)) {
      parts.write(
          results,
          tables.stream().map(table -> new PartFiles.Output<>(table, format)).toList(),
          table -> true);
      parts.finish();
    }
  }
}
