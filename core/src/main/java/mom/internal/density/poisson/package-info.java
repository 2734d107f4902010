/** Internal: the part for Poisson counts. */
@NullMarked
package mom.internal.density.poisson;

import org.jspecify.annotations.NullMarked;
