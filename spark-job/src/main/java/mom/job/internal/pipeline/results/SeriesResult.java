package mom.job.internal.pipeline.results;

import java.io.Serializable;
import mom.job.internal.dataset.SeriesProfile;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.pipeline.fit.DescribedModel;
import mom.job.internal.report.Reported;
import mom.job.internal.report.SeriesReport;
import mom.job.internal.store.SeriesRecord;
import org.jspecify.annotations.Nullable;

/**
 * All that a run says under one id: of the series that has it, and of the model that has it.
 *
 * @param status null if the input has no such series
 * @param decoded null also if the series failed
 * @param model null if the run has no such model, as for the series of a pool
 * @param modelNanos how long its task took to train or find its model
 * @param decodeNanos how long it then took to decode the series
 */
public record SeriesResult(
    String id,
    @Nullable SeriesStatus status,
    @Nullable Decoded decoded,
    @Nullable DescribedModel model,
    Change change,
    long modelNanos,
    long decodeNanos)
    implements Serializable {

  /** Whether the series has left the band of states that it was in before. */
  public boolean changedState() {
    return decoded != null && decoded.report().withPreviousState(change.previousState()).changed();
  }

  /** Returns what a later run needs of the series, if there is anything. */
  @Nullable SeriesRecord record() {
    if (status == null || decoded == null) {
      return change.carried();
    }
    return new SeriesRecord(
        id,
        status.model().orElseThrow(),
        decoded.state(),
        status.profile().columns().stream().map(SeriesProfile.ValueColumn::name).toList(),
        status.profile().fingerprint(),
        0,
        false,
        decoded.last());
  }

  /** Returns the series as the page shows it, or null if the input has none. */
  public @Nullable Reported reported() {
    if (status == null) {
      return null;
    }
    SeriesReport report =
        decoded == null
            ? SeriesReport.failed(id, status.message())
            : decoded
                .report()
                .withMessage(status.message())
                .withPreviousState(change.previousState());
    report = change.flag() == null ? report : report.withFlag(change.flag());
    if (decoded == null) {
      return Reported.failed(report);
    }
    DescribedModel described = decoded.described().get();
    return new Reported(report, described.report(described.restarts()), decoded::draw);
  }
}
