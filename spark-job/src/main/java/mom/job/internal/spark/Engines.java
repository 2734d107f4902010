package mom.job.internal.spark;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.ThreadEngine;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/** Chooses where a command runs. This class loads without Spark's jars. */
public final class Engines {
  private Engines() {}

  /**
   * Opens Spark if spark-submit started this process or a master is given, else threads.
   *
   * @param conf Spark settings, on top of spark-submit's
   * @param threads workers in this process
   * @param needsSpark whether Parquet, a table or a Hadoop URI is involved; without a master, Spark
   *     then runs inside this process
   * @param files the files of a run on threads
   * @throws SparkJars.NotLoadedException if the command must start again with Spark
   * @throws BadInputException if Spark is needed and its jars are not to be found
   */
  public static Engine open(
      @Nullable String master,
      Map<String, String> conf,
      int threads,
      boolean needsSpark,
      Storage files,
      Consumer<String> progress) {

    boolean submitted = System.getProperty("spark.master") != null;
    if (!submitted && master == null && !needsSpark) {
      return new ThreadEngine(threads, files, progress);
    }
    SparkJars.require();
    Map<String, String> settings = new HashMap<>(conf);
    if (!submitted) {
      settings.put("spark.master", master != null ? master : "local[" + threads + "]");
    }
    return SparkEngine.start(settings, progress);
  }
}
