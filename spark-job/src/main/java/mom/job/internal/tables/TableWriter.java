package mom.job.internal.tables;

import java.io.IOException;
import java.util.List;
import mom.job.internal.engine.Data;

/** Writes tables in one format. */
public interface TableWriter {
  /**
   * Writes each table into the folder, its rows in the order of the partitions and their elements.
   * No row passes through the driver's heap. The results are read several times, so cache them.
   */
  <T> void write(Data<T> results, List<Table<T>> tables, String folder) throws IOException;
}
