/** Internal: the E-step of the continuous family. */
@NullMarked
package mom.internal.density.kernel;

import org.jspecify.annotations.NullMarked;
