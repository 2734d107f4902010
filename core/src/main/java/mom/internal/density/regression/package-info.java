/** Internal: the part for autoregressions with normal or t errors. */
@NullMarked
package mom.internal.density.regression;

import org.jspecify.annotations.NullMarked;
