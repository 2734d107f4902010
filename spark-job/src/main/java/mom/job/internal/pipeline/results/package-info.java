/** Each series' results under its model, and the tables that they fill. */
@NullMarked
package mom.job.internal.pipeline.results;

import org.jspecify.annotations.NullMarked;
