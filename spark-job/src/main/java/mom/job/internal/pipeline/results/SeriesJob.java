package mom.job.internal.pipeline.results;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.dataset.SurveyedSeries;
import mom.job.internal.distributed.FinishedModels;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.IdRange;
import mom.job.internal.engine.Shared;
import mom.job.internal.pipeline.encode.EncodingWarnings;
import mom.job.internal.pipeline.fit.DescribedModel;
import mom.job.internal.pipeline.fit.ModelSource;
import mom.job.internal.store.SeriesRecord;
import mom.job.internal.store.StoredModels;
import org.jspecify.annotations.Nullable;

/**
 * The one function of {@code fit} and {@code apply}: from a series and its previous record to all
 * that the tables say of it.
 *
 * @param previous null without {@code --previous}
 * @param outgrownRemedy ends a warning about values outside the range of training
 */
public record SeriesJob(
    ModelSource<DescribedModel> models,
    @Nullable StoredModels previous,
    ResultOptions options,
    String outgrownRemedy)
    implements Serializable {

  /** Takes one series from its rows to its results. A problem fails this series alone. */
  public SeriesResult of(Series series, FinishedModels.Log checkpoints, Forecasts forecasts) {
    long began = System.nanoTime();
    SeriesStatus status = models.assignment().status(series);
    Shared<DescribedModel> model = models.modelOf(status, series, checkpoints);
    long modelFound = System.nanoTime();
    Decoded decoded =
        model == null ? null : status.attempt(() -> Decoded.of(series, model, options, forecasts));
    if (decoded != null) {
      decoded.warnings(outgrownRemedy).forEach(status::warn);
    }
    DescribedModel own =
        model != null && status.model().orElseThrow().equals(series.id())
            ? model.get()
            : models.handed(series.id());
    return new SeriesResult(
        series.id(),
        status,
        decoded,
        own,
        compare(series.id(), status, decoded, own),
        modelFound - began,
        System.nanoTime() - modelFound);
  }

  /** Returns the result of an id that no series has: a pool's, or one of the previous run. */
  private SeriesResult withoutSeries(String id) {
    DescribedModel own = models.handed(id);
    return new SeriesResult(id, null, null, own, compare(id, null, null, own), 0, 0);
  }

  private Change compare(
      String id,
      @Nullable SeriesStatus status,
      @Nullable Decoded decoded,
      @Nullable DescribedModel own) {
    if (previous == null) {
      return Change.NONE;
    }
    SeriesRecord then = previous.series().find(id);
    if (status != null && decoded != null) {
      Optional.ofNullable(then)
          .map(SeriesRecord::model)
          .map(previous::find)
          .flatMap(
              earlier ->
                  EncodingWarnings.beyondEarlier(
                      decoded.encoded().series(), earlier, decoded.model()))
          .ifPresent(status::warn);
      return Change.of(then, status, decoded);
    } else if (then == null) {
      return Change.NONE;
    }
    boolean refitted = (then.model().equals(id) ? own : models.handed(then.model())) != null;
    return Change.withoutResult(then, status, refitted, refitted || previous.has(then.model()));
  }

  /** Returns the results in the order of their ids. They are computed when they are first used. */
  public Data<SeriesResult> results(SurveyedSeries input) {
    List<IdRange> ranges = input.ranges();
    return input
        .series()
        .mapPartitions((partition, series) -> inRange(ranges.get(partition), series));
  }

  private Iterator<SeriesResult> inRange(IdRange range, Iterator<Series> series) {
    NavigableSet<String> others = new TreeSet<>(models.ahead().ids(range));
    if (previous != null) {
      others.addAll(previous.series().ids(range));
      others.addAll(previous.pools().ids(range));
    }
    Forecasts forecasts = new Forecasts(options);
    List<SeriesResult> results = new ArrayList<>();
    models
        .finished()
        .during(series, (one, log) -> of(one, log, forecasts))
        .forEachRemaining(results::add);
    results.forEach(result -> others.remove(result.id()));
    others.forEach(id -> results.add(withoutSeries(id)));
    results.sort(Comparator.comparing(SeriesResult::id));
    return results.iterator();
  }
}
