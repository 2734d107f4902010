package mom.internal.em;

import java.io.Serializable;
import java.util.List;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * The training of one model.
 *
 * @param searches one for each number of states that is tried; they differ in nothing else
 */
public record TrainingTask(String model, Family family, List<EmSettings> searches, Start start)
    implements Serializable {
  /**
   * How a task ended.
   *
   * @param results one for each search; none if the start was impossible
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

  /** Begins the searches, for the caller to answer. */
  public List<MultiStartEm> begin(TrainingProblem problem) {
    return searches.stream()
        .map(search -> new MultiStartEm(model, problem, search, start))
        .toList();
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
    return finish(searches.stream().map(training::run).toList());
  }
}
