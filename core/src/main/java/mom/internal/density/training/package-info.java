/** Internal: the starts, prior and M-step of the continuous family. */
@NullMarked
package mom.internal.density.training;

import org.jspecify.annotations.NullMarked;
