/** Internal: the continuous family, which is one chain with parts. */
@NullMarked
package mom.internal.density;

import org.jspecify.annotations.NullMarked;
