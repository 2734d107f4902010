/** Internal: what a part of the continuous chain implements, and what the parts share. */
@NullMarked
package mom.internal.density.part;

import org.jspecify.annotations.NullMarked;
