/**
 * Writes {@code report.html}. A task feeds each series to a {@link
 * mom.job.internal.report.SeriesRecorder}, and the driver sees only a {@link
 * mom.job.internal.report.ReportDigest} and the series that the page lists.
 */
@NullMarked
package mom.job.internal.report;

import org.jspecify.annotations.NullMarked;
