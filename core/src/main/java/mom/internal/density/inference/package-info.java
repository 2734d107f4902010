/** Internal: densities, draws and recursions of the continuous family. */
@NullMarked
package mom.internal.density.inference;

import org.jspecify.annotations.NullMarked;
