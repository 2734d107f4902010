package mom.job.internal.submit;

import java.util.Map;
import mom.job.internal.spark.HadoopStorage;
import mom.job.internal.spark.SparkJars;
import mom.job.internal.storage.LocalStorage;
import mom.job.internal.storage.Storage;

/** Opens a path's storage without starting Spark. */
final class Stores {
  private Stores() {}

  static Storage of(String path, Map<String, String> sparkSettings) {
    if (!Storage.isUri(path)) {
      return new LocalStorage();
    }
    SparkJars.require();
    return HadoopStorage.withoutSpark(sparkSettings);
  }
}
