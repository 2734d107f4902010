/**
 * Internal: numbers the (history, symbol) pairs that occur, and rewrites sequences as such numbers.
 */
@NullMarked
package mom.internal.discrete.pairs;

import org.jspecify.annotations.NullMarked;
