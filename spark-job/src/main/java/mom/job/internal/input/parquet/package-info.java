/** Reads Parquet files with the Parquet library alone, on threads as in Spark's tasks. */
@NullMarked
package mom.job.internal.input.parquet;

import org.jspecify.annotations.NullMarked;
