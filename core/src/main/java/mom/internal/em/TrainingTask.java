package mom.internal.em;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import mom.internal.math.Likeliest;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * The training of one model.
 *
 * @param searches one for each number of states that is tried; they differ in nothing else
 */
public record TrainingTask(String model, Family family, List<EmSettings> searches, Start start)
    implements Serializable {
  /** A range ends when this many numbers of states in a row have improved on no criterion. */
  private static final int PATIENCE = 3;

  /**
   * How a task ended.
   *
   * @param results one for each search that was begun; none if the start was impossible
   * @param impossibleStart the start, if the data has probability 0 under it
   */
  public record Done(String model, List<Trained> results, @Nullable RegimeModel impossibleStart)
      implements Serializable {}

  /** The settings that all searches share. */
  public EmSettings settings() {
    return searches.get(0);
  }

  public TrainingTask with(List<EmSettings> otherSearches) {
    return new TrainingTask(model, family, otherSearches, start);
  }

  public TrainingTask with(Start otherStart) {
    return new TrainingTask(model, family, searches, otherStart);
  }

  public DataSummary newSummary() {
    return family.newSummary(settings(), start);
  }

  /** Lays out the training on series that are all at hand. */
  public TrainingProblem problem(List<TrainingSeries> series) {
    DataSummary summary = newSummary();
    series.forEach(summary::add);
    return summary.problem();
  }

  /** Begins the first searches. The caller runs their E-steps. */
  public List<MultiStartEm> begin(TrainingProblem problem) {
    return extend(problem, List.of());
  }

  /**
   * Returns the searches that have ended, followed by those to run next. There are no more once the
   * range is exhausted, or more states have stopped helping.
   */
  public List<MultiStartEm> extend(TrainingProblem problem, List<MultiStartEm> ended) {
    List<MultiStartEm> all = new ArrayList<>(ended);
    int wanted =
        ended.size() == searches.size() ? 0 : lastBest(finish(ended).results()) + 1 + PATIENCE;
    while (all.size() < Math.min(wanted, searches.size())) {
      all.add(new MultiStartEm(model, problem, searches.get(all.size()), start));
    }
    return all;
  }

  /**
   * Returns the last position that is the best by evidence, by AIC or by BIC; 0 if there is none.
   */
  private static int lastBest(List<Trained> results) {
    return Stream.<ToDoubleFunction<Trained>>of(
            Trained::evidence, one -> -one.summary().aic(), one -> -one.summary().bic())
        .mapToInt(score -> Likeliest.of(results.stream().mapToDouble(score).toArray()))
        .reduce(0, Math::max);
  }

  public Done finish(List<MultiStartEm> ended) {
    try {
      return new Done(model, ended.stream().map(MultiStartEm::result).toList(), null);
    } catch (ImpossibleStartException e) {
      return new Done(model, List.of(), e.start());
    }
  }

  /** Trains on the calling thread. The series' statistics are added in their order. */
  public Done run(List<TrainingSeries> series) {
    LocalTraining training = new LocalTraining(this, series);
    List<MultiStartEm> begun = begin(training.problem());
    while (!begun.stream().allMatch(MultiStartEm::isDone)) {
      begun.forEach(training::complete);
      begun = extend(training.problem(), begun);
    }
    return finish(begun);
  }
}
