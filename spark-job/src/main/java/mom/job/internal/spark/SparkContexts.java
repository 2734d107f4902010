package mom.job.internal.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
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
    Map<String, String> all = new HashMap<>();
    Arrays.stream(conf.getAll()).forEach(setting -> all.put(setting._1(), setting._2()));
    conf.set(JvmOptions.EXECUTOR, JvmOptions.of(JvmOptions.EXECUTOR, true, all, System.getenv()));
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

  /** The cores to divide work for: the tasks that can run at once. */
  static int cores(JavaSparkContext context) {
    return cores(context.getConf(), context.defaultParallelism(), executors(context));
  }

  /** Takes what Spark reports of the executors that have joined so far. */
  static int cores(SparkConf conf, int parallelism, int executors) {
    String master = conf.get("spark.master");
    double taskCpus = conf.getDouble("spark.task.cpus", 1);
    Matcher localCluster = LOCAL_CLUSTER.matcher(master);
    if (localCluster.matches()) {
      int each = (int) (Integer.parseInt(localCluster.group(2)) / taskCpus);
      return Math.max(1, Integer.parseInt(localCluster.group(1)) * each);
    }
    // Unless a setting overrides it, the parallelism is the sum of the executors' cores.
    boolean counted = !conf.contains("spark.default.parallelism");
    int joined = Math.max(1, counted ? (int) (parallelism / taskCpus) : parallelism);
    if (master.startsWith("local") || !conf.getBoolean(DYNAMIC_ALLOCATION, false)) {
      return joined;
    }
    // Executors come only when tasks wait for them, so plan for those that may come.
    int most = Math.min(conf.getInt("spark.dynamicAllocation.maxExecutors", 32), 1024);
    // By default a standalone executor takes all of its worker's cores.
    boolean standalone = master.startsWith("spark:");
    int usual = standalone && counted && executors > 0 ? parallelism / executors : 1;
    int planned = most * Math.max(1, (int) (conf.getInt("spark.executor.cores", usual) / taskCpus));
    if (standalone && conf.contains("spark.cores.max")) {
      planned = Math.min(planned, (int) (conf.getInt("spark.cores.max", 0) / taskCpus));
    }
    return Math.max(joined, planned);
  }

  /** Spark lists the driver among them. */
  private static int executors(JavaSparkContext context) {
    return context.sc().statusTracker().getExecutorInfos().length - 1;
  }

  /**
   * Waits for the first executor, and then until no more are joining. Spark itself gives up after
   * 30 seconds and reports two cores, for which the input would then be divided.
   */
  static void awaitExecutors(JavaSparkContext context, Consumer<String> notes) {
    if (context.master().startsWith("local")
        || context.getConf().getBoolean(DYNAMIC_ALLOCATION, false)) {
      return;
    }
    int most = 0;
    for (int poll = 1, steady = 0; steady < STEADY_POLLS && !context.sc().isStopped(); poll++) {
      int executors = executors(context);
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
