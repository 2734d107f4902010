/** Walk-forward evaluation: how well models predict data that they have not seen. */
@NullMarked
package mom.evaluation;

import org.jspecify.annotations.NullMarked;
