package mom.job.internal.input.parquet;

import java.io.Serializable;
import mom.job.internal.input.DataFile;
import mom.job.internal.storage.Storage;

/** Opens Parquet files in a task. */
record ParquetFiles(Storage storage, HadoopSettings settings) implements Serializable {
  ParquetCursor open(DataFile file) {
    return new ParquetCursor(storage, file, settings.get());
  }
}
