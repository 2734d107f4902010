package mom.job.cluster;

import java.io.File;
import java.io.IOException;
import java.util.Map;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;

/** A Spark plugin that holds up the second round of training until a file is gone. */
public final class LateExecutor implements SparkPlugin, ExecutorPlugin {
  /** Names a file. The second round creates it, and the late executor or the test deletes it. */
  static final String WAITING = "spark.mom.test.waitingFile";

  static final String HOST = "127.0.0.4";

  private static File waiting() {
    return new File(SparkEnv.get().conf().get(WAITING));
  }

  @Override
  public DriverPlugin driverPlugin() {
    return null;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return this;
  }

  @Override
  public void init(PluginContext context, Map<String, String> settings) {
    if (HOST.equals(System.getenv("SPARK_LOCAL_IP"))) {
      waiting().delete();
    }
  }

  @Override
  public void onTaskStart() {
    TaskContext task = TaskContext.get();
    String job = String.valueOf(task.getLocalProperty("spark.job.description"));
    if (job.contains("round 2:") && task.partitionId() == 0) {
      try {
        waiting().createNewFile();
        while (waiting().exists()) {
          Thread.sleep(20);
        }
      } catch (IOException | InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
