package mom.internal.em;

import java.util.ArrayList;
import java.util.List;
import mom.model.Observations;

/** Series that are trained on within one thread, which does the E-steps itself. */
public final class LocalTraining {
  private final TrainingTask task;
  private final TrainingProblem problem;
  private final List<Shard> shards = new ArrayList<>();

  /** Compiles the series once, for any number of searches of the task's order and start. */
  public LocalTraining(TrainingTask task, List<TrainingSeries> series) {
    this.task = task;
    problem = task.problem(series);
    List<Observations> all = series.stream().map(TrainingSeries::observations).toList();
    int[] shardOf = problem.assignShards(all.stream().mapToInt(Observations::length).toArray());
    for (int from = 0, to = 0; from < shardOf.length; from = to) {
      while (to < shardOf.length && shardOf[to] == shardOf[from]) {
        to++;
      }
      shards.add(problem.shard(all.subList(from, to)));
    }
  }

  /** Runs a search to its end. */
  public MultiStartEm run(EmSettings settings) {
    MultiStartEm search = new MultiStartEm(task.model(), problem, settings, task.start());
    complete(search);
    return search;
  }

  void complete(MultiStartEm search) {
    while (!search.isDone()) {
      search.accept(statistics(search.eStep(), search.requests()));
    }
  }

  /** Returns the sufficient statistics of all the series under each parameter vector. */
  public double[][] statistics(EStep eStep, double[][] parameters) {
    StatisticsTree sum = new StatisticsTree(shards.size());
    for (int i = 0; i < shards.size(); i++) {
      sum.add(i, eStep.statistics(shards.get(i), parameters));
    }
    return sum.total();
  }

  public TrainingProblem problem() {
    return problem;
  }
}
