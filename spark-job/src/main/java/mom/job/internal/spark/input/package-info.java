/** Reads catalog tables and data frames into series, by the rules of text input. */
@NullMarked
package mom.job.internal.spark.input;

import org.jspecify.annotations.NullMarked;
