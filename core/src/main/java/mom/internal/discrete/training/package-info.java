/** Internal: the M-step, starts and prior selection of the discrete family. */
@NullMarked
package mom.internal.discrete.training;

import org.jspecify.annotations.NullMarked;
