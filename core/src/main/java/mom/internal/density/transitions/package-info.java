/** Internal: the part for transitions, which are constant or follow covariates. */
@NullMarked
package mom.internal.density.transitions;

import org.jspecify.annotations.NullMarked;
