package mom.job.internal.submit;

import java.util.Map;
import mom.job.internal.spark.HadoopStorage;
import mom.job.internal.spark.SparkJars;
import mom.job.internal.storage.Storage;

/** Opens a path's storage without starting Spark. */
final class Stores {
  private Stores() {}

  static Storage of(String path, Map<String, String> sparkSettings, Storage localFiles) {
    if (!Storage.isUri(path)) {
      return localFiles;
    }
    SparkJars.require();
    return HadoopStorage.withoutSpark(sparkSettings);
  }
}
