/** Internal: the only code that needs {@code jdk.incubator.vector}. It is loaded by name. */
@NullMarked
package mom.internal.discrete.kernel.vector;

import org.jspecify.annotations.NullMarked;
