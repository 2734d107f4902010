package mom.job.internal.distributed;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import mom.internal.em.TrainingTask;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.Packing;
import mom.job.internal.engine.SharedMap;

/** Trains each model wholly within one task of the engine. */
final class TaskPlan {
  /** Keeps a task to seconds, which bounds what a lost executor takes with it. */
  private static final double MOST_ROUND_COST_PER_TASK = 1e8;

  private TaskPlan() {}

  static List<TrainingTask.Done> run(
      Engine engine,
      Data<AssignedSeries> series,
      List<SizedTask> sizedTasks,
      Checkpoints checkpoints) {
    if (sizedTasks.isEmpty()) {
      return List.of();
    }
    double[] costs = sizedTasks.stream().mapToDouble(SizedTask::roundCost).toArray();
    int partitions = Packing.partitions(engine, costs, MOST_ROUND_COST_PER_TASK);
    Map<String, TrainingTask> byModel =
        sizedTasks.stream().collect(Collectors.toMap(SizedTask::model, SizedTask::task));
    List<String> models = sizedTasks.stream().map(SizedTask::model).toList();
    try (SharedMap<TrainingTask> tasks = new SharedMap<>(engine, byModel);
        SharedMap<Integer> partitionOf =
            new SharedMap<>(engine, Packing.byKey(models, Packing.evenly(costs, partitions)))) {
      return series
          .filter(one -> partitionOf.find(one.model()) != null)
          .groupBy(AssignedSeries::model, partitions, partitionOf::get)
          .<TrainingTask.Done>mapPartitions(
              (partition, groups) -> trainAll(groups, tasks, checkpoints))
          .collect("fitting " + sizedTasks.size() + " model(s)");
    }
  }

  private static Iterator<TrainingTask.Done> trainAll(
      Iterator<List<AssignedSeries>> groups,
      SharedMap<TrainingTask> tasks,
      Checkpoints checkpoints) {
    List<TrainingTask.Done> done = new ArrayList<>();
    Throttle saving = new Throttle();
    int saved = 0;
    while (groups.hasNext()) {
      List<AssignedSeries> group = groups.next();
      done.add(tasks.get(group.get(0).model()).run(AssignedSeries.inOrder(group)));
      if (!groups.hasNext() || saving.isDue()) {
        checkpoints.addFinished(done.subList(saved, done.size()));
        saved = done.size();
      }
    }
    return done.iterator();
  }
}
