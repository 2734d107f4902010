/** Internal: Baum-Welch with restarts, for any observation family and wherever E-steps run. */
@NullMarked
package mom.internal.em;

import org.jspecify.annotations.NullMarked;
