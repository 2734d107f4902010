package mom.job.internal.distributed;

import java.util.List;
import java.util.Map;
import mom.internal.em.TrainingTask;
import mom.job.internal.dataset.Survey;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;

/** Chooses the models whose rounds go through the driver, and trains those. */
public record Planner(Engine engine, Plan plan, Checkpoints checkpoints) {
  /** More steps than this are too many to gather in one task. */
  public static final long MOST_TASK_STEPS = 20_000_000;

  /** Nanoseconds of work in a round below which spreading it costs more than it saves. */
  private static final double LEAST_SPARK_ROUND = 1e8;

  private static final double LEAST_THREAD_ROUND = 2e6;
  private static final long LEAST_SPLIT_STEPS =
      (long) SizedTask.LEAST_CHUNKS * SizedTask.CHUNK_STEPS;

  /**
   * Returns the rows below which a model is certain to be trained in a task.
   *
   * @param stepCost the nanoseconds that a row adds to a round
   */
  public static long leastReducedRows(Engine engine, Plan plan, double stepCost) {
    return switch (plan) {
      case TASK -> Long.MAX_VALUE;
      case REDUCE -> 0;
      case AUTO -> Math.min(LEAST_SPLIT_STEPS, (long) (leastRound(engine) / stepCost));
    };
  }

  private static double leastRound(Engine engine) {
    return engine.isSpark() ? LEAST_SPARK_ROUND : LEAST_THREAD_ROUND;
  }

  /**
   * Whether a model takes the reduced plan. Only splitting a series changes the bits of a result,
   * so whether that may happen must not depend on the cores.
   */
  public boolean reduces(Survey.Size size, long allRows, double stepCost) {
    if (plan != Plan.AUTO) {
      return plan == Plan.REDUCE;
    }
    return size.rows() > MOST_TASK_STEPS
        || (splits() && size.longest() >= LEAST_SPLIT_STEPS)
        || (size.rows() * engine.cores() > allRows && size.rows() * stepCost > leastRound(engine));
  }

  /** Whether a pool would hold up a run, or not fit, if one task gathered it. */
  public static boolean isLarge(Engine engine, Survey.Size size, long allRows) {
    return size.series() > 1
        && (size.rows() > MOST_TASK_STEPS || size.rows() * engine.cores() >= allRows);
  }

  /** Splitting adds work that one machine cannot win back, so threads split only on request. */
  private boolean splits() {
    return plan == Plan.REDUCE || engine.isSpark();
  }

  /** Returns a planner whose checkpoints are those of one part of the work. */
  public Planner within(String part) {
    return new Planner(engine, plan, checkpoints.within(part));
  }

  /** Trains the models that no earlier attempt has finished, and returns all by their ids. */
  public Map<String, TrainingTask.Done> train(Data<AssignedSeries> series, List<SizedTask> tasks) {
    return new ReducePlan(engine, series, splits(), checkpoints).run(tasks);
  }
}
