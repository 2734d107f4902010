package mom.evaluation;

import java.io.Serializable;

/**
 * How the predicted quantiles of one level fared. The arrays follow {@link Scores#methods}. Later
 * versions may add components, so do not construct one.
 *
 * @param observations the scored rows for which every method had a quantile
 * @param hits the share of values below their quantile, which should be near the level
 * @param pinballLosses the mean of {@code (level - hit) (value - quantile)}, in the encoded unit;
 *     lower is better
 */
public record BackTest(double level, long observations, double[] hits, double[] pinballLosses)
    implements Serializable {}
