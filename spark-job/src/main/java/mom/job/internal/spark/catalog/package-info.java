/** Loads a published run into the tables of Spark's catalog. */
@NullMarked
package mom.job.internal.spark.catalog;

import org.jspecify.annotations.NullMarked;
