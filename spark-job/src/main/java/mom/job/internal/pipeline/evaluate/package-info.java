/**
 * Walks forward through time: fit on the past, score what comes next, and compare with baselines.
 */
@NullMarked
package mom.job.internal.pipeline.evaluate;

import org.jspecify.annotations.NullMarked;
