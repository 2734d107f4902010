/** The real-time filter over a stream of rows, and the state from which it resumes. */
@NullMarked
package mom.job.internal.command.track;

import org.jspecify.annotations.NullMarked;
