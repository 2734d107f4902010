package mom.training;

import java.io.Serializable;
import mom.model.FitSummary;
import org.jspecify.annotations.Nullable;

/**
 * How one number of states fared. Later versions may add components.
 *
 * @param fit under {@link Criterion#HOLDOUT}, of the fit without the held-out observations
 * @param evidence an estimate of the log marginal likelihood of the data that {@code fit} describes
 * @param holdout null under any other criterion
 */
public record Trial(int states, FitSummary fit, double evidence, @Nullable HoldoutScore holdout)
    implements Serializable {}
