package mom.job.internal.distributed;

import java.io.Serializable;
import mom.internal.discrete.pairs.ParameterLayout;

/**
 * One search's candidates in a round.
 *
 * @param number its position among the round's requests
 */
record EStepRequest(int number, ParameterLayout layout, double[][] candidates)
    implements Serializable {}
