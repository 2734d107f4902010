/** Runs EM for many models on an engine: whole in tasks, or round by round through the driver. */
@NullMarked
package mom.job.internal.distributed;

import org.jspecify.annotations.NullMarked;
