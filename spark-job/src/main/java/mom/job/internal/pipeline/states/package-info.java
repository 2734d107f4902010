/** What each hidden state means, and which number it gets. */
@NullMarked
package mom.job.internal.pipeline.states;

import org.jspecify.annotations.NullMarked;
