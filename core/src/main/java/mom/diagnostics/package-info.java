/** What the states of a fitted model mean on data, and how they are numbered. */
@NullMarked
package mom.diagnostics;

import org.jspecify.annotations.NullMarked;
