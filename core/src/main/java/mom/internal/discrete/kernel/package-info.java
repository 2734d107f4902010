/** Internal: the E-step. */
@NullMarked
package mom.internal.discrete.kernel;

import org.jspecify.annotations.NullMarked;
