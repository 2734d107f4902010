/** The commands that write a run directory, from the series that were read to its publication. */
@NullMarked
package mom.job.internal.command;

import org.jspecify.annotations.NullMarked;
