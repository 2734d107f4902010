/** Reads model files and run directories, and publishes a run directory whole. */
@NullMarked
package mom.job.internal.store;

import org.jspecify.annotations.NullMarked;
