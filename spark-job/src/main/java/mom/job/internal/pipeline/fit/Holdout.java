package mom.job.internal.pipeline.fit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import mom.inference.Filter;
import mom.internal.em.Trained;
import mom.job.internal.dataset.Attempt;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.distributed.Encoded;
import mom.job.internal.distributed.Planner;
import mom.job.internal.distributed.SizedTask;
import mom.job.internal.distributed.TrainingTask;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.SharedMap;
import mom.model.Model;
import mom.model.Sequence;

/** Scores each number of states on the end of every sequence, after training on the rest. */
final class Holdout {
  private static final int HELD_OUT_ONE_IN = 5;

  /** Unsmoothed models may call some observations impossible; fewer of those is better. */
  private record Score(int impossible, int possible, double sum) implements Serializable {
    static final Comparator<Score> WORST_FIRST =
        Comparator.<Score>comparingInt(score -> -score.impossible())
            .thenComparingDouble(Score::sum);

    Score plus(Score other) {
      return new Score(impossible + other.impossible, possible + other.possible, sum + other.sum);
    }

    double mean() {
      return impossible > 0 ? Double.NEGATIVE_INFINITY : sum / Math.max(1, possible);
    }
  }

  /**
   * What was found for one model.
   *
   * @param best indexes the job's searches
   */
  record Verdict(int best, List<Fitted.Trial> trials, long eSteps) {}

  private record Cut(Encoded whole, int kept) implements Serializable {}

  private Holdout() {}

  static Map<String, Verdict> run(
      SeriesSet dataset, Planner planner, Data<Encoded> sequences, List<SizedTask> loads) {
    SharedMap<Integer> history =
        dataset.share(
            loads.stream()
                .collect(
                    Collectors.toMap(
                        load -> load.job().model(), load -> load.job().settings().conditionOn())));
    Data<Cut> cuts =
        sequences
            .filter(one -> history.find(one.model()) != null)
            .map(one -> new Cut(one, kept(one.sequence(), history.get(one.model()))));
    Map<String, Integer> keptBySeries = new HashMap<>();
    cuts.map(cut -> new Attempt<>(cut.whole().series(), cut.kept(), null))
        .collect("holding data out")
        .forEach(kept -> keptBySeries.put(kept.id(), kept.value()));
    List<SizedTask> shortened = new ArrayList<>();
    for (SizedTask load : loads) {
      SortedMap<String, Integer> lengths = new TreeMap<>(load.lengths());
      lengths.replaceAll((series, whole) -> keptBySeries.getOrDefault(series, whole));
      shortened.add(new SizedTask(load.job(), lengths));
    }
    Map<String, TrainingTask.Done> trained =
        planner.train(
            "holdout",
            cuts.map(
                cut ->
                    new Encoded(
                        cut.whole().model(),
                        cut.whole().series(),
                        cut.whole().sequence().slice(0, cut.kept()))),
            shortened);
    return judge(dataset, cuts, trained);
  }

  /** At least one observation stays for training. */
  private static int kept(Sequence sequence, int conditionOn) {
    int first = conditionOn;
    while (sequence.symbol(first) < 0) {
      first++;
    }
    return Math.max(first + 1, sequence.length() - sequence.length() / HELD_OUT_ONE_IN);
  }

  private static Map<String, Verdict> judge(
      SeriesSet dataset, Data<Cut> cuts, Map<String, TrainingTask.Done> trained) {
    SharedMap<TrainingTask.Done> shared = dataset.share(trained);
    SortedMap<String, List<Score>> bySeries =
        dataset.settle(
            "scoring held-out data",
            cuts.map(
                cut ->
                    Attempt.of(
                        cut.whole().series(),
                        () ->
                            shared.get(cut.whole().model()).results().stream()
                                .map(result -> score(result.model(), cut))
                                .toList())));
    Map<String, Verdict> verdicts = new HashMap<>();
    dataset
        .byModel()
        .forEach(
            (model, statuses) -> {
              TrainingTask.Done done = trained.get(model);
              if (done != null) {
                verdicts.put(
                    model,
                    verdict(
                        done.results(),
                        statuses.stream().map(status -> bySeries.get(status.id())).toList()));
              }
            });
    return verdicts;
  }

  private static Score score(Model model, Cut cut) {
    Sequence sequence = cut.whole().sequence();
    Filter filter = new Filter(model);
    filter.update(sequence.slice(0, cut.kept()));
    Score score = new Score(0, 0, 0);
    for (int t = cut.kept(); t < sequence.length(); t++) {
      double step = filter.update(sequence.symbol(t));
      if (sequence.symbol(t) >= 0) {
        score =
            score.plus(
                step == Double.NEGATIVE_INFINITY ? new Score(1, 0, 0) : new Score(0, 1, step));
      }
    }
    return score;
  }

  private static Verdict verdict(List<Trained> results, List<List<Score>> bySeries) {
    List<Score> totals = new ArrayList<>();
    List<Fitted.Trial> trials = new ArrayList<>();
    int best = 0;
    for (Trained result : results) {
      int search = totals.size();
      Score total =
          bySeries.stream().map(scores -> scores.get(search)).reduce(Score::plus).orElseThrow();
      totals.add(total);
      trials.add(
          new Fitted.Trial(
              result.model().states(), result.model().fit().orElseThrow(), total.mean()));
      if (Score.WORST_FIRST.compare(total, totals.get(best)) > 0) {
        best = search;
      }
    }
    return new Verdict(best, trials, results.stream().mapToLong(Trained::eSteps).sum());
  }
}
