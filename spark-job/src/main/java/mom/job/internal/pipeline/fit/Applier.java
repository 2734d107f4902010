package mom.job.internal.pipeline.fit;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import mom.diagnostics.StateDiagnostics;
import mom.job.internal.dataset.Assignment;
import mom.job.internal.dataset.MaxGap;
import mom.job.internal.dataset.Pool;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.pipeline.encode.EncodedSeries;
import mom.job.internal.pipeline.encode.EncodingWarnings;
import mom.job.internal.store.StoredModels;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/** Gives series stored models, as {@code apply} and Spark ML's {@code transform} do. */
public record Applier(StoredModels stored, FitOptions.Pooling pooling, @Nullable MaxGap maxGap)
    implements Serializable {
  public Assignment assignment() {
    return new Assignment(
        maxGap,
        (series, warnings) ->
            stored.modelFor(series.id(), pooling.poolOf(series.pool()), warnings));
  }

  /** Encodes the series of a model. Those that do not suit it fail. */
  public Pool<EncodedSeries> encode(Pool<Series> pool) {
    RegimeModel model = stored.get(pool.model());
    for (SeriesStatus status : pool.live()) {
      Optional.ofNullable(stored.series().find(status.id()))
          .flatMap(then -> then.otherColumns(status.profile()))
          .ifPresent(status::warn);
      EncodingWarnings.withoutOwnBins(status.id(), model.encoding()).ifPresent(status::warn);
    }
    Pool<EncodedSeries> encoded = pool.map(series -> EncodedSeries.under(model, series));
    List<Integer> unused = EncodedSeries.check(encoded, model.encoding(), model.conditionOn());
    return encoded;
  }

  /**
   * Describes a stored model on new data. Whether a state is used or distinct is a matter of
   * training, so that is not warned of.
   */
  public DescribedModel describe(Pool<Series> pool) {
    RegimeModel model = stored.get(pool.model());
    StateDiagnostics found = StateNumbering.examine(encode(pool), model, (id, series) -> null);
    return new DescribedModel(
        model, found.summaries(found.unchangedOrder()), List.of(), null, null, null);
  }
}
