package mom.job.cluster;

import java.io.File;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.util.TaskCompletionListener;

/**
 * A Spark plugin that brings about faults at fixed points of a fit. It fails the first attempt at
 * partition 0 of every stage after its work is done, holds back partition 1 of the stage that
 * writes the tables so that a speculative attempt finishes first, and halts one executor in the
 * middle of training.
 */
public final class FaultInjector implements SparkPlugin, ExecutorPlugin {
  /** Names a file. The executor that deletes it halts, so exactly one does. */
  static final String HALT_FILE = "spark.mom.test.haltFile";

  @Override
  public DriverPlugin driverPlugin() {
    return null;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return this;
  }

  @Override
  public void onTaskStart() {
    TaskContext task = TaskContext.get();
    String job = String.valueOf(task.getLocalProperty("spark.job.description"));
    if (job.contains("round 3:") && new File(SparkEnv.get().conf().get(HALT_FILE)).delete()) {
      Runtime.getRuntime().halt(137);
    }
    if (task.attemptNumber() > 0) {
      return;
    }
    if (task.partitionId() == 0) {
      task.addTaskCompletionListener(
          (TaskCompletionListener)
              unused -> {
                throw new IllegalStateException("injected fault");
              });
    } else if (task.partitionId() == 1 && job.contains("writing tables")) {
      task.addTaskCompletionListener((TaskCompletionListener) unused -> stall());
    }
  }

  private static void stall() {
    try {
      Thread.sleep(20_000);
    } catch (InterruptedException overtaken) {
      Thread.currentThread().interrupt();
    }
  }
}
