package mom.job.internal.report;

import java.io.Serializable;

/**
 * The filtered state at the end of a series. At each step, the state is the most probable one given
 * the data until then.
 *
 * @param time of the last observation, as tables print it
 * @param steps how many of the last observations were in this very state
 * @param spell those that were in its band, which is what people are told
 * @param strip the state at each of the last observations, oldest first
 * @param history the state through the whole series, more coarsely
 * @param volatility predicted for the next step; NaN if the model predicts no numbers
 * @param quantile01 the 1% quantile of that prediction
 */
public record Latest(
    int state,
    double probability,
    String time,
    int steps,
    Spell spell,
    byte[] strip,
    SampledStates history,
    StepUnit unit,
    double volatility,
    double quantile01)
    implements Serializable {}
