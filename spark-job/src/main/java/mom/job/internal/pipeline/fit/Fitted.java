package mom.job.internal.pipeline.fit;

import java.util.List;
import mom.internal.em.RestartOutcome;
import mom.internal.em.Trained;
import mom.job.internal.distributed.Plan;
import mom.model.RegimeModel;
import mom.training.Trial;

/**
 * One model's training.
 *
 * @param chosen the search that won
 * @param restarts of every search on the whole data
 * @param trials each number of states that was tried; none if there was no choice
 * @param warm whether it went on from an earlier model
 */
public record Fitted(
    Trained chosen,
    List<RestartOutcome> restarts,
    List<Trial> trials,
    long eSteps,
    Plan plan,
    boolean warm) {

  public RegimeModel model() {
    return chosen.model();
  }
}
