package mom.job.internal.distributed;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import mom.internal.em.LocalTraining;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.Packing;
import mom.job.internal.engine.SharedMap;

/** Trains each model wholly within one task. */
final class TaskPlan {
  /** Keeps a task to seconds, which bounds what a lost executor takes with it. */
  private static final double MOST_ROUND_COST_PER_TASK = 1e8;

  private TaskPlan() {}

  static List<TrainingTask.Done> run(
      Engine engine, Data<Encoded> sequences, List<SizedTask> loads, Checkpoints checkpoints) {
    if (loads.isEmpty()) {
      return List.of();
    }
    double[] costs = loads.stream().mapToDouble(SizedTask::roundCost).toArray();
    int partitions = Packing.partitions(engine, costs, MOST_ROUND_COST_PER_TASK);
    Map<String, TrainingTask> byModel =
        loads.stream().collect(Collectors.toMap(SizedTask::model, SizedTask::job));
    List<String> models = loads.stream().map(SizedTask::model).toList();
    try (SharedMap<TrainingTask> jobs = new SharedMap<>(engine, byModel);
        SharedMap<Integer> partitionOf =
            new SharedMap<>(engine, Packing.byKey(models, Packing.evenly(costs, partitions)))) {
      return sequences
          .filter(one -> partitionOf.find(one.model()) != null)
          .groupBy(Encoded::model, partitions, partitionOf::get)
          .<TrainingTask.Done>mapPartitions(
              (partition, groups) -> trainAll(groups, jobs, checkpoints))
          .collect("fitting " + loads.size() + " model(s)");
    }
  }

  private static Iterator<TrainingTask.Done> trainAll(
      Iterator<List<Encoded>> groups, SharedMap<TrainingTask> jobs, Checkpoints checkpoints) {
    List<TrainingTask.Done> done = new ArrayList<>();
    Throttle saving = new Throttle();
    int saved = 0;
    while (groups.hasNext()) {
      List<Encoded> group = groups.next();
      done.add(train(jobs.get(group.get(0).model()), group));
      if (!groups.hasNext() || saving.isDue()) {
        checkpoints.addFinished(done.subList(saved, done.size()));
        saved = done.size();
      }
    }
    return done.iterator();
  }

  private static TrainingTask.Done train(TrainingTask job, List<Encoded> group) {
    LocalTraining training =
        new LocalTraining(
            Encoded.inOrder(group), job.alphabet().size(), job.settings(), job.start());
    return job.finish(
        job.searches().stream()
            .map(search -> training.run(job.model(), search, job.start()))
            .toList());
  }
}
