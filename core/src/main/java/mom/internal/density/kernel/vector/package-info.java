/** Internal: the array operations of the continuous E-step, on the Vector API. */
@NullMarked
package mom.internal.density.kernel.vector;

import org.jspecify.annotations.NullMarked;
