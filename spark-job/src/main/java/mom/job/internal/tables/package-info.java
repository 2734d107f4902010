/** Tables as CSV, and run directories that appear whole or not at all. */
@NullMarked
package mom.job.internal.tables;

import org.jspecify.annotations.NullMarked;
