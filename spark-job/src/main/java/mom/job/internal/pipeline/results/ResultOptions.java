package mom.job.internal.pipeline.results;

import java.io.Serializable;
import mom.inference.Viterbi;

/**
 * What is computed and written under the models.
 *
 * @param horizon forecast steps
 */
public record ResultOptions(Viterbi.Variant viterbi, int horizon, Regimes regimes, boolean report)
    implements Serializable {}
