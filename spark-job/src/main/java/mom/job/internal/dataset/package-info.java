/** Which series belongs to which model, and how work reaches each series so that it fails alone. */
@NullMarked
package mom.job.internal.dataset;

import org.jspecify.annotations.NullMarked;
