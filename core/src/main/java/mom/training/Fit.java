package mom.training;

import java.util.List;
import mom.model.FitSummary;
import mom.model.Model;
import mom.model.RegimeModel;
import mom.model.StopReason;

/** A trained model, and how each restart ended. Immutable. */
public final class Fit {
  /**
   * How one restart ended.
   *
   * @param logLikelihood of the training data under its last parameters
   * @param objective that plus the log prior; the restart with the highest wins
   * @param iterations its updates
   * @param stop why it ended
   */
  public record Restart(double logLikelihood, double objective, int iterations, StopReason stop) {}

  private final RegimeModel model;
  private final List<Restart> restarts;
  private final List<Trial> trials;

  Fit(RegimeModel model, List<Restart> restarts, List<Trial> trials) {
    this.model = model;
    this.restarts = restarts;
    this.trials = trials;
  }

  /**
   * Returns the best restart's model of symbols.
   *
   * @throws IllegalStateException if it is of another family
   */
  public Model model() {
    if (model instanceof Model discrete) {
      return discrete;
    }
    throw new IllegalStateException("the model has no symbols; use regimeModel()");
  }

  /** Returns the best restart's model, of whatever family. */
  public RegimeModel regimeModel() {
    return model;
  }

  /** Returns how each number of states fared; nothing if there was only one. */
  public List<Trial> trials() {
    return trials;
  }

  /** Returns this fit with its model's states {@linkplain RegimeModel#renumbered renumbered}. */
  Fit renumbered(int[] order) {
    return new Fit(model.renumbered(order), restarts, trials);
  }

  /** Returns the model's record of training. */
  public FitSummary summary() {
    return model.fit().orElseThrow();
  }

  /** Returns every restart with the chosen number of states, in order. */
  public List<Restart> restarts() {
    return restarts;
  }
}
