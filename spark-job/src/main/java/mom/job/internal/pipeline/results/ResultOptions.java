package mom.job.internal.pipeline.results;

import java.io.Serializable;
import mom.inference.Viterbi;

/**
 * What is computed and written under the models.
 *
 * @param horizon forecast steps
 * @param regimes whether the table of observations is wanted
 */
public record ResultOptions(Viterbi.Variant viterbi, int horizon, boolean regimes, boolean report)
    implements Serializable {}
