/** Internal: the part for the volatility model of one column of changes. */
@NullMarked
package mom.internal.density.volatility;

import org.jspecify.annotations.NullMarked;
