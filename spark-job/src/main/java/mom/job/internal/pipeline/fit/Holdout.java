package mom.job.internal.pipeline.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import mom.internal.em.Trained;
import mom.internal.em.TrainingTask;
import mom.job.internal.dataset.Maps;
import mom.job.internal.distributed.AssignedSeries;
import mom.job.internal.distributed.Planner;
import mom.job.internal.distributed.SizedTask;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.SharedMap;
import mom.job.internal.pipeline.encode.EncodedSet;
import mom.training.HoldoutScore;
import mom.training.Trial;

/** Trains each number of states on the beginning of every series, and scores it on the rest. */
final class Holdout {
  /** One model's trials, in the order of its searches. */
  record Trials(List<Trial> trials, long eSteps) {}

  private Holdout() {}

  static Map<String, Trials> run(
      EncodedSet encoded, Planner planner, Data<AssignedSeries> training, List<SizedTask> tasks) {
    if (tasks.isEmpty()) {
      return Map.of();
    }
    Map<String, Integer> history =
        tasks.stream()
            .collect(
                Collectors.toMap(
                    one -> one.task().model(), one -> one.task().settings().conditionOn()));
    Map<String, Integer> kept =
        encoded.visit(
            "holding data out",
            history,
            (one, model, steps) -> HoldoutScore.trainingLength(one.observations(), steps));
    List<SizedTask> shortened = new ArrayList<>();
    for (SizedTask whole : tasks) {
      SortedMap<String, Integer> lengths = new TreeMap<>(whole.lengths());
      lengths.replaceAll((series, length) -> Maps.at(kept, series));
      shortened.add(new SizedTask(whole.task(), lengths));
    }
    SharedMap<Integer> shared = encoded.dataset().share(kept);
    Data<AssignedSeries> heads =
        training
            .filter(one -> shared.find(one.id()) != null)
            .map(one -> new AssignedSeries(one.model(), one.series().head(shared.get(one.id()))));
    Map<String, TrainingTask.Done> trained = planner.train("holdout", heads, shortened);

    Map<String, List<HoldoutScore>> scores =
        encoded.visit(
            "scoring held-out data",
            trained,
            (one, model, done) ->
                done.results().stream()
                    .map(result -> HoldoutScore.of(result.model(), one.observations()))
                    .toList());
    Map<String, Trials> results = new HashMap<>();
    for (SizedTask task : tasks) {
      String model = task.task().model();
      results.put(
          model,
          result(
              Maps.at(trained, model).results(),
              task.lengths().keySet().stream().map(id -> Maps.at(scores, id)).toList()));
    }
    return results;
  }

  private static Trials result(List<Trained> results, List<List<HoldoutScore>> bySeries) {
    List<Trial> trials = new ArrayList<>();
    for (Trained result : results) {
      int search = trials.size();
      HoldoutScore total =
          bySeries.stream()
              .map(scores -> scores.get(search))
              .reduce(HoldoutScore::plus)
              .orElseThrow();
      trials.add(new Trial(result.model().states(), result.summary(), result.evidence(), total));
    }
    return new Trials(trials, results.stream().mapToLong(Trained::eSteps).sum());
  }
}
