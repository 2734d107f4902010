/** Learns how values become symbols, and turns series into sequences. */
@NullMarked
package mom.job.internal.pipeline.encode;

import org.jspecify.annotations.NullMarked;
