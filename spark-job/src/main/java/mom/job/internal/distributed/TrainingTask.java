package mom.job.internal.distributed;

import java.io.Serializable;
import java.util.List;
import mom.encoding.Encoding;
import mom.internal.em.EmSettings;
import mom.internal.em.ImpossibleStartException;
import mom.internal.em.MultiStartEm;
import mom.internal.em.Start;
import mom.internal.em.Trained;
import mom.model.Alphabet;
import mom.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * The training of one model.
 *
 * @param searches one for each number of states that is tried; they differ in nothing else
 */
public record TrainingTask(
    String model, Alphabet alphabet, Encoding encoding, List<EmSettings> searches, Start start)
    implements Serializable {

  /**
   * How a job ended.
   *
   * @param results one for each search; none if the start was impossible
   * @param impossibleStart the start, if the data has probability 0 under it
   */
  public record Done(String model, List<Trained> results, @Nullable Model impossibleStart)
      implements Serializable {}

  /** The settings that all searches share. */
  public EmSettings settings() {
    return searches.get(0);
  }

  public TrainingTask with(List<EmSettings> otherSearches) {
    return new TrainingTask(model, alphabet, encoding, otherSearches, start);
  }

  public TrainingTask with(Start otherStart) {
    return new TrainingTask(model, alphabet, encoding, searches, otherStart);
  }

  Done finish(List<MultiStartEm> ended) {
    try {
      return new Done(
          model,
          ended.stream().map(search -> search.result(model, alphabet, encoding)).toList(),
          null);
    } catch (ImpossibleStartException e) {
      return new Done(model, List.of(), e.start());
    }
  }
}
