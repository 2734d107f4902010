/** Reads what users and earlier runs have stored: model files and run directories. */
@NullMarked
package mom.job.internal.store;

import org.jspecify.annotations.NullMarked;
