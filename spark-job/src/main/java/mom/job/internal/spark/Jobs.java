package mom.job.internal.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import mom.job.internal.BadInputException;
import mom.job.internal.engine.Progress;
import org.apache.spark.SparkJobInfo;
import org.apache.spark.SparkStageInfo;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs Spark jobs. It labels them, prints their progress and rethrows a task's exception. */
final class Jobs {
  private static final String DESCRIPTION = "spark.job.description";

  private final JavaSparkContext context;
  private final Progress progress;
  private final KernelAccumulator kernels = new KernelAccumulator();

  Jobs(JavaSparkContext context, Progress progress) {
    this.context = context;
    this.progress = progress;
    context.sc().register(kernels);
  }

  KernelAccumulator kernels() {
    return kernels;
  }

  <T> List<T> collect(String description, JavaRDD<T> rdd) {
    return run(description, () -> await(description, rdd.collectAsync()));
  }

  <T> List<T> collect(String description, JavaRDD<T> rdd, int partition) {
    return run(description, () -> rdd.collectPartitions(new int[] {partition})[0]);
  }

  private <R> R run(String description, Callable<R> job) {
    String callers = context.getLocalProperty(DESCRIPTION);
    context.setJobDescription("mom: " + description);
    try {
      return job.call();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while " + description, e);
    } catch (Exception e) {
      throw unwrap(description, e);
    } finally {
      context.setLocalProperty(DESCRIPTION, callers);
    }
  }

  private <R> R await(String description, JavaFutureAction<R> job)
      throws InterruptedException, ExecutionException {
    long began = System.nanoTime();
    try {
      progress.update(new Progress.Status(description, 0, 0, 0));
      while (true) {
        try {
          return job.get(Progress.POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began);
          job.jobIds().forEach(id -> report(description, id, millis));
        }
      }
    } finally {
      if (!job.isDone()) {
        job.cancel(true);
      }
    }
  }

  private void report(String description, int jobId, long millis) {
    SparkJobInfo job = context.statusTracker().getJobInfo(jobId);
    int done = 0;
    int tasks = 0;
    for (int id : job == null ? new int[0] : job.stageIds()) {
      SparkStageInfo stage = context.statusTracker().getStageInfo(id);
      // Spark also lists the stages that it skips, which have no submission time.
      if (stage != null && stage.submissionTime() > 0) {
        done += stage.numCompletedTasks();
        tasks += stage.numTasks();
      }
    }
    boolean noExecutor =
        !context.isLocal() && context.sc().statusTracker().getExecutorInfos().length < 2;
    progress.update(
        new Progress.Status(
            description + (noExecutor ? ", waiting for an executor" : ""), done, tasks, millis));
  }

  /** Finds among Spark's causes the exception that the same work would have thrown on threads. */
  private static RuntimeException unwrap(String description, Exception failure) {
    Throwable root = failure;
    IOException io = null;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof BadInputException bad) {
        return bad;
      } else if (io == null && cause instanceof IOException first) {
        io = first;
      }
      root = cause;
    }
    return io != null
        ? new UncheckedIOException(io)
        : new IllegalStateException("Spark failed while " + description + ": " + root, failure);
  }
}
