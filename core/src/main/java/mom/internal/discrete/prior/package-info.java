/** Internal: what a model is shrunk toward, and how strongly. */
@NullMarked
package mom.internal.discrete.prior;

import org.jspecify.annotations.NullMarked;
