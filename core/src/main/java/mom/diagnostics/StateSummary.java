package mom.diagnostics;

import java.io.Serializable;

/**
 * What one state means on some data. NaN marks what does not apply. Later versions may add
 * components, so do not construct one.
 *
 * @param share the state's mean smoothed probability
 * @param expectedDuration in steps; infinite for a state that is never left
 * @param mean of the first numeric column's change per step, weighted by smoothed probability: the
 *     log return under a logarithmic encoding, otherwise the difference
 * @param volatility the standard deviation of that change
 */
public record StateSummary(double share, double expectedDuration, double mean, double volatility)
    implements Serializable {}
