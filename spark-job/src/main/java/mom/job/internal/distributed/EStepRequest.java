package mom.job.internal.distributed;

import java.io.Serializable;
import mom.internal.em.EStep;

/**
 * The parameter vectors whose statistics one search wants in a round.
 *
 * @param number its position among the round's requests
 */
record EStepRequest(int number, EStep eStep, int states, double[][] parameters)
    implements Serializable {}
