package mom.training;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import mom.inference.Inference;
import mom.internal.em.Trained;
import mom.internal.em.TrainingSeries;
import mom.internal.em.TrainingTask;
import mom.model.Observations;
import mom.model.RegimeModel;

/** Trains on the calling thread, and chooses the number of states. */
final class LocalFit {
  private LocalFit() {}

  static Fit of(TrainingTask task, List<TrainingSeries> series, Criterion criterion) {
    List<Trial> trials = List.of();
    Trained chosen;
    if (task.searches().size() == 1) {
      chosen = train(task, series).get(0);
    } else if (criterion == Criterion.HOLDOUT) {
      trials = holdOut(task, series);
      chosen =
          train(task.with(List.of(task.searches().get(criterion.choose(trials)))), series).get(0);
    } else {
      List<Trained> results = train(task, series);
      trials =
          results.stream()
              .map(one -> new Trial(one.model().states(), one.summary(), one.evidence(), null))
              .toList();
      chosen = results.get(criterion.choose(trials));
    }
    Inference inference = Inference.of(chosen.model());
    return new Fit(
        chosen.rescored(
            () ->
                series.stream()
                    .mapToDouble(one -> inference.filter().updateAll(one.observations()))
                    .sum()),
        chosen.restarts().stream()
            .map(
                one ->
                    new Fit.Restart(
                        one.logLikelihood(), one.objective(), one.iterations(), one.stop()))
            .toList(),
        trials);
  }

  private static List<Trial> holdOut(TrainingTask task, List<TrainingSeries> series) {
    int history = task.settings().conditionOn();
    List<Trial> trials = new ArrayList<>();
    for (Trained result :
        train(
            task,
            series.stream()
                .map(one -> one.head(HoldoutScore.trainingLength(one.observations(), history)))
                .toList())) {
      HoldoutScore score =
          series.stream()
              .map(one -> HoldoutScore.of(result.model(), one.observations()))
              .reduce(HoldoutScore::plus)
              .orElseThrow();
      trials.add(new Trial(result.model().states(), result.summary(), result.evidence(), score));
    }
    return trials;
  }

  private static List<Trained> train(TrainingTask task, List<TrainingSeries> series) {
    TrainingTask.Done done = task.run(series);
    RegimeModel start = done.impossibleStart();
    if (start != null) {
      throw new IllegalArgumentException(
          "the data is impossible under the given start" + place(start, series));
    }
    return done.results();
  }

  private static String place(RegimeModel start, List<TrainingSeries> series) {
    for (int i = 0; i < series.size(); i++) {
      Observations observations = series.get(i).observations();
      OptionalInt position = Inference.of(start).firstImpossible(observations);
      position = position.isPresent() ? position : ImpossibleStates.first(start, observations);
      if (position.isPresent()) {
        return ", first at position " + position.getAsInt() + " of sequence " + i;
      }
    }
    return ": a missing symbol follows an empty row of q";
  }
}
