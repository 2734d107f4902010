package mom.job.internal.distributed;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import mom.internal.em.MultiStartEm;
import mom.internal.em.TrainingProblem;
import mom.internal.em.TrainingTask;
import mom.job.internal.dataset.Maps;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;

/**
 * Trains models round by round: tasks compute sufficient statistics on cached series, and the
 * driver adds them up and does the M-steps. One round carries every live model and restart of a
 * group of models.
 */
final class ReducePlan {
  /** The most numbers that a round sends; the driver holds about ten times as many. */
  private static final double GROUP_NUMBERS =
      Math.min(8e6, Runtime.getRuntime().maxMemory() / 400.0);

  /** The cached sequences are partitioned again when the cores have grown by this factor. */
  private static final double GROWTH_WORTH_A_SHUFFLE = 1.25;

  private static final String LIVE_SEARCHES = "searches";

  /** The searches of the unfinished models, by model id. */
  private record LiveSearches(HashMap<String, List<MultiStartEm>> searches)
      implements Serializable {}

  private final Engine engine;
  private final Data<AssignedSeries> series;
  private final boolean splits;
  private final Checkpoints checkpoints;

  private final Map<String, TrainingTask.Done> done = new HashMap<>();
  private final FinishedModels.Log finished;

  ReducePlan(Engine engine, Data<AssignedSeries> series, boolean splits, Checkpoints checkpoints) {
    this.engine = engine;
    this.series = series;
    this.splits = splits;
    this.checkpoints = checkpoints;

    finished = checkpoints.finished().open();
  }

  Map<String, TrainingTask.Done> run(List<SizedTask> tasks) {
    List<SizedTask> unfinished = new ArrayList<>();
    for (SizedTask sized : tasks) {
      finished
          .find(sized.model(), TrainingTask.Done.class)
          .ifPresentOrElse(one -> done.put(one.model(), one), () -> unfinished.add(sized));
    }
    if (!done.isEmpty()) {
      engine.progress().accept(FinishedModels.describe(done.size(), tasks.size()));
    }

    LiveSearches earlier =
        checkpoints
            .load(LIVE_SEARCHES, LiveSearches.class)
            .orElse(new LiveSearches(new HashMap<>()));
    for (List<SizedTask> group : groups(unfinished, GROUP_NUMBERS)) {
      List<Runnable> resources = new ArrayList<>();
      try {
        runGroup(group, earlier, resources);
      } finally {
        resources.forEach(Runnable::run);
      }
    }
    return done;
  }

  static List<List<SizedTask>> groups(List<SizedTask> sizedTasks, double mostNumbers) {
    List<List<SizedTask>> groups = new ArrayList<>();
    double numbers = 0;
    for (SizedTask sized : sizedTasks) {
      numbers += sized.roundNumbers();
      if (groups.isEmpty() || numbers > mostNumbers) {
        groups.add(new ArrayList<>());
        numbers = sized.roundNumbers();
      }
      groups.get(groups.size() - 1).add(sized);
    }
    return groups;
  }

  private void runGroup(List<SizedTask> group, LiveSearches earlier, List<Runnable> resources) {
    List<TrainingProblem> problems = ShardCompiler.problems(engine, series, group);
    Data<DataChunk> chunks =
        ShardCompiler.chunks(engine, series, group, problems, splits, resources).cache();
    resources.add(chunks::release);
    int cores = engine.cores();
    Data<WorkUnit> units = distribute(cores, chunks, group, resources);
    boolean hasSplitChunks = splits && group.stream().anyMatch(SizedTask::hasSeriesWorthSplitting);
    SortedMap<Integer, List<MultiStartEm>> live = new TreeMap<>();
    for (int model = 0; model < group.size(); model++) {
      live.put(model, searches(group.get(model).task(), problems.get(model), earlier));
    }
    Throttle saving = new Throttle();
    for (int round = 1; !live.isEmpty(); round++) {
      String description =
          "fitting, round %d: %d of %d models to go".formatted(round, live.size(), group.size());
      if (engine.cores() >= GROWTH_WORTH_A_SHUFFLE * cores) {
        cores = engine.cores();
        engine.progress().accept("executors have joined; the rounds now use " + cores + " cores");
        units.release();
        units = distribute(cores, chunks, group, resources);
      }
      advance(live, units, hasSplitChunks, description);
      for (int model : List.copyOf(live.keySet())) {
        List<MultiStartEm> begun = Maps.at(live, model);
        if (begun.stream().allMatch(MultiStartEm::isDone)) {
          TrainingTask task = group.get(model).task();
          List<MultiStartEm> extended = task.extend(problems.get(model), begun);
          if (extended.size() > begun.size()) {
            live.put(model, extended);
          } else {
            live.remove(model);
            TrainingTask.Done ended = task.finish(begun);
            done.put(task.model(), ended);
            finished.add(task.model(), ended);
          }
        }
      }
      saving.whenDue(() -> save(group, live));
    }
    finished.save();
  }

  private Data<WorkUnit> distribute(
      int cores, Data<DataChunk> chunks, List<SizedTask> group, List<Runnable> resources) {
    Data<WorkUnit> units = WorkUnit.distribute(engine, cores, chunks, group, resources).cache();
    resources.add(units::release);
    return units;
  }

  private List<MultiStartEm> searches(
      TrainingTask task, TrainingProblem problem, LiveSearches earlier) {
    List<MultiStartEm> resumed = earlier.searches().remove(task.model());
    if (resumed != null) {
      engine.progress().accept("resuming \"" + task.model() + "\" from its last checkpoint");
      return resumed;
    }
    return task.begin(problem);
  }

  private void advance(
      SortedMap<Integer, List<MultiStartEm>> live,
      Data<WorkUnit> units,
      boolean hasSplitChunks,
      String description) {
    List<MultiStartEm> asking = new ArrayList<>();
    HashMap<Integer, List<EStepRequest>> requests = new HashMap<>();
    live.forEach(
        (model, searches) -> {
          for (MultiStartEm search : searches) {
            if (!search.isDone()) {
              requests
                  .computeIfAbsent(model, unused -> new ArrayList<>())
                  .add(
                      new EStepRequest(
                          asking.size(), search.eStep(), search.states(), search.requests()));
              asking.add(search);
            }
          }
        });
    double[][][] statistics =
        DistributedEStep.statistics(engine, units, requests, hasSplitChunks, description);
    IntStream numbers = IntStream.range(0, asking.size());
    // --threads limits a run on threads, but a Spark driver may use all its cores for M-steps.
    (engine.isSpark() ? numbers.parallel() : numbers)
        .forEach(i -> asking.get(i).accept(statistics[i]));
  }

  private void save(List<SizedTask> group, SortedMap<Integer, List<MultiStartEm>> live) {
    finished.save();
    HashMap<String, List<MultiStartEm>> searches = new HashMap<>();
    live.forEach((model, own) -> searches.put(group.get(model).model(), own));
    checkpoints.save(LIVE_SEARCHES, new LiveSearches(searches));
  }
}
