/** Turns a sheet of a workbook into delimited text, which is then read like any other. */
@NullMarked
package mom.job.internal.input.workbook;

import org.jspecify.annotations.NullMarked;
