package mom.job.internal.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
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
  private static final int POLL_MILLIS = 100;
  private static final int MAX_POLLS = 300;
  private static final int STEADY_POLLS = 15;

  private SparkContexts() {}

  static boolean isRunning() {
    return SparkEnv.get() != null;
  }

  static JavaSparkContext start(Map<String, String> settings) {
    SparkConf conf = new SparkConf();
    settings.forEach(conf::set);
    if (System.getProperty("spark.master") == null) {
      InstallationDefaults.forStores().forEach(conf::setIfMissing);
    }
    conf.setIfMissing("spark.app.name", "mom");
    conf.setIfMissing("spark.sql.session.timeZone", "UTC");
    conf.setIfMissing("spark.ui.showConsoleProgress", "false");
    // An E-step lasts milliseconds, so the default wait of 3 s for a task's cached data is too
    // long.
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
      return new JavaSparkContext(SparkContext.getOrCreate(conf));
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

  private static boolean isNetworkFault(@Nullable Throwable problem) {
    return problem != null
        && (problem instanceof java.net.ConnectException
            || problem instanceof java.net.SocketTimeoutException
            || isNetworkFault(problem.getCause()));
  }

  /**
   * Counts cores once executors have registered. On YARN and Kubernetes Spark has waited already.
   */
  static int awaitCores(JavaSparkContext context) {
    Matcher localCluster = LOCAL_CLUSTER.matcher(context.master());
    if (localCluster.matches()) {
      int executorsTimesCores =
          Integer.parseInt(localCluster.group(1)) * Integer.parseInt(localCluster.group(2));
      return Math.max(1, executorsTimesCores);
    }
    SparkConf conf = context.getConf();
    if (conf.getBoolean("spark.dynamicAllocation.enabled", false)) {
      // Executors come only when tasks wait for them, so plan for those that may come.
      int executors = Math.min(conf.getInt("spark.dynamicAllocation.maxExecutors", 32), 1024);
      return Math.max(
          context.defaultParallelism(), executors * conf.getInt("spark.executor.cores", 1));
    } else if (context.master().startsWith("spark://")) {
      awaitSteadyExecutors(context);
    }
    return context.defaultParallelism();
  }

  private static void awaitSteadyExecutors(JavaSparkContext context) {
    int known = 0;
    for (int poll = 0, steady = 0; poll < MAX_POLLS && steady < STEADY_POLLS; poll++) {
      int executors = context.sc().statusTracker().getExecutorInfos().length - 1;
      steady = executors > 0 && executors == known ? steady + 1 : 0;
      known = executors;
      try {
        Thread.sleep(POLL_MILLIS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return;
      }
    }
  }
}
