package mom.training;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import mom.inference.Inference;
import mom.internal.em.Trained;
import mom.internal.em.TrainingSeries;
import mom.internal.em.TrainingTask;
import mom.model.Observations;
import mom.model.RegimeModel;

/**
 * Checks a {@link Trainer}'s data, trains on the calling thread, and chooses the number of states.
 */
final class LocalFit {
  private LocalFit() {}

  /** Gives each series its known states, which must exist in a model of so many states. */
  static List<Observations> withKnownStates(
      List<? extends Observations> series, List<int[]> known, int states) {
    if (known.size() != series.size()) {
      throw new IllegalArgumentException(
          "there are " + series.size() + " sequences, but known states for " + known.size());
    }
    List<Observations> held = new ArrayList<>();
    for (int[] own : known) {
      for (int t = 0; t < own.length; t++) {
        if (own[t] >= states) {
          throw new IllegalArgumentException(
              "the known state %d at position %d of sequence %d does not exist in a model of %d"
                  .formatted(own[t], t, held.size(), states));
        }
      }
      held.add(series.get(held.size()).withKnownStates(own));
    }
    return held;
  }

  /** Refuses data from which the task's model cannot be estimated. */
  static void checkData(TrainingTask task, List<TrainingSeries> series) {
    Optional<String> defect = task.problem(series).defect(task.settings());
    if (defect.isPresent()) {
      throw new IllegalArgumentException(defect.get());
    }
  }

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
