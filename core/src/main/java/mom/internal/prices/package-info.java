/** Internal: what the volatility model and its baselines both read from prices. */
@NullMarked
package mom.internal.prices;

import org.jspecify.annotations.NullMarked;
