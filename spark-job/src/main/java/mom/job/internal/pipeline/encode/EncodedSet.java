package mom.job.internal.pipeline.encode;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import mom.internal.family.Families;
import mom.job.internal.dataset.Attempt;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.SharedMap;
import mom.model.RegimeModel;

/**
 * The live series of a run, encoded and cached in the order of their ids, which is that of every
 * table.
 */
public final class EncodedSet {
  /** What the driver learns of one encoded series. */
  private record Findings(int length, List<String> warnings) implements Serializable {}

  private final SeriesSet dataset;
  private final Data<EncodedSeries> series;
  private final SortedMap<String, Findings> outcomes;

  /** Encodes each series whose model has a value. One that cannot be encoded fails. */
  public <V> EncodedSet(
      SeriesSet dataset, Map<String, V> byModel, SeriesSet.Work<Series, V, EncodedSeries> encoder) {
    this.dataset = dataset;
    Data<Attempt<EncodedSeries>> attempts =
        dataset.keep(
            dataset.attempt(dataset.inOrder(), Series::id, dataset.share(byModel), encoder));
    outcomes =
        dataset.collect(
            "encoding",
            attempts.map(
                attempt ->
                    attempt.map(one -> new Findings(one.observations().length(), one.warnings()))));
    outcomes.forEach((id, outcome) -> outcome.warnings().forEach(dataset.status(id)::warn));
    series = attempts.flatMap(Attempt::values);
  }

  /** Encodes each series under its fitted model. */
  public static EncodedSet under(SeriesSet dataset, Map<String, RegimeModel> models) {
    return new EncodedSet(
        dataset,
        models,
        (series, id, model) ->
            EncodedSeries.of(series, id, Families.of(model), model.conditionOn()));
  }

  public SeriesSet dataset() {
    return dataset;
  }

  public Data<EncodedSeries> series() {
    return series;
  }

  /** Returns a series' number of positions, missing ones included. */
  public int length(String id) {
    return Maps.at(outcomes, id).length();
  }

  /** Describes work on each live series whose model has a value. */
  public <V, R> Data<Attempt<R>> attempt(
      SharedMap<V> byModel, SeriesSet.Work<EncodedSeries, V, R> work) {
    return dataset.attempt(series, EncodedSeries::id, byModel, work);
  }

  /** Does that work, and returns the results by series. */
  public <V, R> SortedMap<String, R> visit(
      String description, Map<String, V> byModel, SeriesSet.Work<EncodedSeries, V, R> work) {
    return dataset.visit(description, series, EncodedSeries::id, byModel, work);
  }
}
