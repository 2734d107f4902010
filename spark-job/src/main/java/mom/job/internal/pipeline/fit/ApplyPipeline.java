package mom.job.internal.pipeline.fit;

import mom.job.internal.dataset.MaxGap;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.pipeline.encode.EncodedSet;
import mom.job.internal.pipeline.encode.EncodingWarnings;
import mom.job.internal.store.StoredRun;
import mom.model.RegimeModel;

/**
 * The way from series to stored models, which {@code apply} and Spark ML's {@code transform} share.
 */
public final class ApplyPipeline {
  private ApplyPipeline() {}

  /**
   * Gives each series its model and encodes it. One that has no model, or does not suit it, fails.
   */
  public static EncodedSet encode(SeriesSet dataset, StoredRun stored, FitOptions.Pooling pooling) {
    MaxGap.of(stored.settings()).ifPresent(dataset::limitGaps);
    for (SeriesStatus status : dataset.live()) {
      try {
        RegimeModel model =
            stored.modelFor(status.id(), pooling.poolOf(status.profile().pool()), status::warn);
        status.assign(model.id());
        stored.otherColumns(status.profile()).ifPresent(status::warn);
        EncodingWarnings.withoutOwnBins(status.id(), model.encoding()).ifPresent(status::warn);
      } catch (SeriesProblem problem) {
        status.fail(problem.reason());
      }
    }
    return EncodedSet.under(dataset, stored.models());
  }
}
