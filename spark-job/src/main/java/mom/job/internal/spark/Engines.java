package mom.job.internal.spark;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import mom.job.internal.BadInputException;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.ThreadEngine;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/** Chooses where a command runs. This class loads without Spark's jars. */
public final class Engines {
  /** Says that spark-submit was given the command's {@code --conf} too. */
  public static final String CONF_SUBMITTED = "spark.mom.confSubmitted";

  public static final String NO_SPARK_CONNECT =
      "Spark Connect has no RDDs, which mom needs; give the --master of the cluster itself, and leave out --remote, spark.remote and SPARK_REMOTE";

  private Engines() {}

  /** Whether this JVM lacks the Parquet library, as when it was started from mom.jar alone. */
  public static boolean parquetNeedsSpark() {
    return Engines.class.getResource("/org/apache/parquet/hadoop/ParquetFileReader.class") == null;
  }

  /**
   * Opens Spark if spark-submit started this process or a master is given, else threads.
   *
   * @param conf Spark settings, on top of spark-submit's
   * @param threads workers in this process
   * @param needsSpark whether a table or a Hadoop URI is involved; without a master, Spark then
   *     runs inside this process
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
    if (System.getProperty("spark.remote") != null
        || (master != null && master.startsWith("sc://"))) {
      throw new BadInputException(NO_SPARK_CONNECT);
    }
    boolean submitted = System.getProperty("spark.master") != null;
    if (!submitted && master == null && !needsSpark) {
      return new ThreadEngine(threads, files, progress);
    }
    SparkJars.require();
    if (submitted) {
      return SparkEngine.start(afterSparkSubmit(conf), progress);
    }
    if (System.getenv("SPARK_REMOTE") != null) {
      progress.accept(
          "warning: Spark runs in this process; SPARK_REMOTE is not used, since Spark Connect has no RDDs");
    }
    Map<String, String> settings = new HashMap<>(conf);
    settings.put("spark.master", master != null ? master : "local[" + threads + "]");
    return SparkEngine.start(settings, progress);
  }

  /**
   * The settings that are still to be applied. spark-submit rewrites some of those it is given: it
   * adds the job's jar to {@code spark.jars}, and points a keytab at the copy that it ships.
   */
  private static Map<String, String> afterSparkSubmit(Map<String, String> conf) {
    Map<String, String> settings =
        new HashMap<>(Boolean.getBoolean(CONF_SUBMITTED) ? Map.of() : conf);
    settings.computeIfPresent(
        "spark.jars", (key, jars) -> jars + "," + System.getProperty(key, ""));
    return settings;
  }
}
