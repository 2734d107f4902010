package mom.job.internal.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mom.job.internal.BadInputException;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** Starts Spark with this job's defaults, and waits for its executors. */
final class SparkContexts {
  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";
  private static final Pattern LOCAL_CLUSTER =
      Pattern.compile("local-cluster\\[\\s*(\\d+)\\s*,\\s*(\\d+)\\s*,.*");
  private static final Pattern METASTORE = Pattern.compile("\\.(hive\\.metastore|javax\\.jdo)\\.");
  private static final String DYNAMIC_ALLOCATION = "spark.dynamicAllocation.enabled";
  private static final int POLL_MILLIS = 100;
  private static final int POLLS_BETWEEN_NOTES = 300;
  private static final int STEADY_POLLS = 15;

  private SparkContexts() {}

  static boolean isRunning() {
    return SparkEnv.get() != null;
  }

  static JavaSparkContext start(Map<String, String> settings, Consumer<String> notes) {
    SparkConf conf = new SparkConf();
    settings.forEach(conf::set);
    if (System.getProperty("spark.master") == null) {
      InstallationDefaults.forStores().forEach(conf::setIfMissing);
    }
    if (hasHiveMetastore(conf)) {
      conf.setIfMissing("spark.sql.catalogImplementation", "hive");
    }
    conf.setIfMissing("spark.app.name", "mom");
    conf.setIfMissing("spark.sql.session.timeZone", "UTC");
    conf.setIfMissing("spark.ui.showConsoleProgress", "false");
    // An E-step lasts milliseconds, too short for the default wait of 3 s for cached data.
    conf.setIfMissing("spark.locality.wait", "500ms");
    boolean local = conf.get("spark.master").startsWith("local");
    if (local) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
      conf.setIfMissing("spark.driver.bindAddress", "127.0.0.1");
      conf.setIfMissing("spark.ui.enabled", "false");
    }
    // Spark 4 adds this module by itself; 3.5 does not.
    conf.set(
        EXECUTOR_OPTIONS,
        (conf.get(EXECUTOR_OPTIONS, "") + " --add-modules=jdk.incubator.vector").strip());
    try {
      SparkContext context = SparkContext.getOrCreate(conf);
      if (!local) {
        notes.accept("Spark application " + context.applicationId());
      }
      return new JavaSparkContext(context);
    } catch (Exception e) {
      String problem = "Spark did not start: " + e.getMessage();
      // Without a cluster the settings are at fault, unless they name a store that is down.
      if ((local || e instanceof IllegalArgumentException) && !isNetworkFault(e)) {
        throw new BadInputException(problem + "; check --master and --conf", e);
      }
      throw new UncheckedIOException(
          new IOException(problem + "; MOM_SPARK_LOG=warn shows Spark's log", e));
    }
  }

  /**
   * Spark's shells always turn Hive on, but without a metastore it then creates one in the working
   * folder. So Hive is turned on only where a metastore is configured, or a shell has left one.
   */
  private static boolean hasHiveMetastore(SparkConf conf) {
    ClassLoader classes = Thread.currentThread().getContextClassLoader();
    return classes.getResource("org/apache/spark/sql/hive/HiveSessionStateBuilder.class") != null
        && (classes.getResource("hive-site.xml") != null
            || Arrays.stream(conf.getAll())
                .anyMatch(setting -> METASTORE.matcher(setting._1()).find())
            || Files.isDirectory(Path.of("metastore_db")));
  }

  private static boolean isNetworkFault(@Nullable Throwable problem) {
    return problem != null
        && (problem instanceof ConnectException
            || problem instanceof SocketTimeoutException
            || isNetworkFault(problem.getCause()));
  }

  /** The cores to divide work for. */
  static int cores(JavaSparkContext context) {
    Matcher localCluster = LOCAL_CLUSTER.matcher(context.master());
    if (localCluster.matches()) {
      int executorsTimesCores =
          Integer.parseInt(localCluster.group(1)) * Integer.parseInt(localCluster.group(2));
      return Math.max(1, executorsTimesCores);
    }
    SparkConf conf = context.sc().conf();
    if (conf.getBoolean(DYNAMIC_ALLOCATION, false)) {
      // Executors come only when tasks wait for them, so plan for those that may come.
      int executors = Math.min(conf.getInt("spark.dynamicAllocation.maxExecutors", 32), 1024);
      return Math.max(
          context.defaultParallelism(), executors * conf.getInt("spark.executor.cores", 1));
    }
    return context.defaultParallelism();
  }

  /**
   * Waits for the first executor, and then until no more are joining. Spark itself gives up after
   * 30 seconds and reports two cores, for which the input would then be divided.
   */
  static void awaitExecutors(JavaSparkContext context, Consumer<String> notes) {
    if (context.master().startsWith("local")
        || context.sc().conf().getBoolean(DYNAMIC_ALLOCATION, false)) {
      return;
    }
    int most = 0;
    for (int poll = 1, steady = 0; steady < STEADY_POLLS && !context.sc().isStopped(); poll++) {
      int executors = context.sc().statusTracker().getExecutorInfos().length - 1;
      steady = most > 0 && executors <= most ? steady + 1 : 0;
      most = Math.max(most, executors);
      if (most == 0 && poll % POLLS_BETWEEN_NOTES == 0) {
        notes.accept("waiting for an executor");
      }
      try {
        Thread.sleep(POLL_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return;
      }
    }
  }
}
