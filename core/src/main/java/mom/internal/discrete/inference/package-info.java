/** Internal: a model compiled for inference, and single steps through it. */
@NullMarked
package mom.internal.discrete.inference;

import org.jspecify.annotations.NullMarked;
