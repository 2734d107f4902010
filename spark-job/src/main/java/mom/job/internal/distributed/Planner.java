package mom.job.internal.distributed;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import mom.internal.em.TrainingTask;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.Progress;

/** Chooses each model's plan, and trains the models that no earlier attempt has finished. */
public final class Planner {
  /** Nanoseconds of work in a round below which spreading it costs more than it saves. */
  private static final double LEAST_SPARK_ROUND = 1e8;

  private static final double LEAST_THREAD_ROUND = 2e6;

  /** More steps than this are too many to gather in one task. */
  private static final long MOST_TASK_STEPS = 20_000_000;

  private final Engine engine;
  private final Plan plan;
  private final Checkpoints checkpoints;
  private final Consumer<String> notes;
  private final Map<String, Plan> chosen = new HashMap<>();

  public Planner(Engine engine, Plan plan, Checkpoints checkpoints, Consumer<String> notes) {
    this.engine = engine;
    this.plan = plan;
    this.checkpoints = checkpoints;
    this.notes = notes;
  }

  /** Whether a model is a large share of all the work, and large enough to spread over cores. */
  public static boolean isWorthSpreading(
      Engine engine, long steps, double roundCost, double allCost) {
    return steps > MOST_TASK_STEPS
        || (roundCost > allCost / engine.cores()
            && roundCost > (engine.isSpark() ? LEAST_SPARK_ROUND : LEAST_THREAD_ROUND));
  }

  /**
   * Trains the models.
   *
   * @param phase tells this call's checkpoints from those of the run's other calls
   */
  public Map<String, TrainingTask.Done> train(
      String phase, Data<AssignedSeries> series, List<SizedTask> sizedTasks) {
    double allCost = sizedTasks.stream().mapToDouble(SizedTask::roundCost).sum();
    sizedTasks.forEach(sized -> chosen.put(sized.model(), choose(sized, allCost)));
    Checkpoints saved = checkpoints.within(phase);
    Map<String, TrainingTask.Done> done = new HashMap<>();
    saved.finished().forEach(task -> done.put(task.model(), task));
    if (!done.isEmpty()) {
      notes.accept(
          "resuming: " + done.size() + " of " + sizedTasks.size() + " models were finished");
    }
    Map<Boolean, List<SizedTask>> inTask =
        sizedTasks.stream()
            .filter(sized -> !done.containsKey(sized.model()))
            .collect(Collectors.partitioningBy(sized -> chosen.get(sized.model()) == Plan.TASK));
    List<SizedTask> small = inTask.getOrDefault(true, List.of());
    List<SizedTask> large = inTask.getOrDefault(false, List.of());
    Progress.of(notes).detail(describe(small.size(), large.size()));
    TaskPlan.run(engine, series, small, saved).forEach(task -> done.put(task.model(), task));
    new ReducePlan(engine, series, splits(), saved, notes)
        .run(large)
        .forEach(task -> done.put(task.model(), task));
    return done;
  }

  public static String describe(int inTasks, int reduced) {
    return "plan: task for " + inTasks + " model(s), reduce for " + reduced;
  }

  /** Whether a sequence of so many steps might be split over tasks. */
  public static boolean maySplit(int steps) {
    return steps / SizedTask.CHUNK_STEPS >= SizedTask.LEAST_CHUNKS;
  }

  /** Splitting adds work that one machine cannot win back, so threads split only on request. */
  private boolean splits() {
    return plan == Plan.REDUCE || engine.isSpark();
  }

  /**
   * Only splitting changes the bits of a result, so whether to split must not depend on the cores.
   */
  private Plan choose(SizedTask sized, double allCost) {
    if (plan != Plan.AUTO) {
      return plan;
    }
    return (splits() && sized.hasSeriesWorthSplitting())
            || isWorthSpreading(engine, sized.steps(), sized.roundCost(), allCost)
        ? Plan.REDUCE
        : Plan.TASK;
  }

  /** The plan under which a model was last trained. */
  public Plan planOf(String model) {
    return Objects.requireNonNull(chosen.get(model));
  }
}
