package mom.diagnostics;

import java.io.Serializable;

/**
 * What one state means on some data. NaN marks what does not apply. Later versions may add
 * components, so do not construct one.
 *
 * @param share the state's mean smoothed probability
 * @param expectedDuration in steps; infinite for a state that is never left
 * @param mean of the first numeric column's change per step, weighted by smoothed probability: the
 *     log return under a logarithmic encoding, the value itself for returns, and otherwise the
 *     difference
 * @param volatility the standard deviation of that change; for a level of a volatility model, the
 *     level's own, as is {@code robustSpread}
 * @param robustSpread the same with the most extreme changes of each series (one in 200 at each
 *     end) drawn in to the rest, so that a split or a bad tick decides nothing. States are ordered
 *     by it
 * @param levelMean of the column's values as they stand, if it is modelled as a level or a log
 *     level
 * @param levelDeviation the standard deviation of those values
 * @param redundant whether the state is unused, or indistinguishable from one with a lower number
 */
public record StateSummary(
    double share,
    double expectedDuration,
    double mean,
    double volatility,
    double robustSpread,
    double levelMean,
    double levelDeviation,
    boolean redundant)
    implements Serializable {}
