/** Internal: finds the observation family of an encoding or a model. */
@NullMarked
package mom.internal.family;

import org.jspecify.annotations.NullMarked;
