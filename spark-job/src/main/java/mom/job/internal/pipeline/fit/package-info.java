/** From series to fitted models: what each model is to be, its starts, and the choice of states. */
@NullMarked
package mom.job.internal.pipeline.fit;

import org.jspecify.annotations.NullMarked;
