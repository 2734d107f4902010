/** Tables as CSV. */
@NullMarked
package mom.job.internal.tables;

import org.jspecify.annotations.NullMarked;
