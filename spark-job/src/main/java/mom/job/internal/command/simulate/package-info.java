/** Draws series from stored models. */
@NullMarked
package mom.job.internal.command.simulate;

import org.jspecify.annotations.NullMarked;
