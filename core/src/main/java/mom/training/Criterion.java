package mom.training;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import mom.model.FitSummary;

/** How one of several numbers of states is chosen. */
public enum Criterion {
  /** The lowest {@link FitSummary#bic}. */
  BIC,
  /** The lowest {@link FitSummary#aic}. */
  AIC,
  /** The best {@link HoldoutScore}. The winner is then trained on all the data. */
  HOLDOUT,
  /**
   * The highest {@link Trial#evidence}, which is the default. Unlike BIC, it does not charge for
   * parameters that the prior has tied together.
   */
  EVIDENCE;

  /** Returns the position of the best trial. The first wins a tie. */
  public int choose(List<Trial> trials) {
    Comparator<Trial> bestFirst =
        switch (this) {
          case EVIDENCE -> Comparator.comparingDouble(trial -> -trial.evidence());
          case BIC -> Comparator.comparingDouble(trial -> trial.fit().bic());
          case AIC -> Comparator.comparingDouble(trial -> trial.fit().aic());
          case HOLDOUT ->
              Comparator.comparing(
                  trial -> Objects.requireNonNull(trial.holdout()), HoldoutScore.BEST_FIRST);
        };
    return trials.indexOf(Collections.min(trials, bestFirst));
  }
}
