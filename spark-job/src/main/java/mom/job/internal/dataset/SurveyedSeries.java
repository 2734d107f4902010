package mom.job.internal.dataset;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.IdRange;
import mom.job.internal.engine.Lookup;
import mom.job.internal.engine.SharedMap;

/** The series of a run, cached in the order of their ids, with what a first pass found of them. */
public final class SurveyedSeries implements AutoCloseable {
  private final Engine engine;
  private final Data<Series> series;
  private final List<String> bounds;
  private final Assignment assignment;
  private final Survey survey;
  private final List<SharedMap<?>> shared = new ArrayList<>();

  /**
   * Takes over cached series.
   *
   * @param bounds the least id that each partition after the first may hold
   */
  public SurveyedSeries(
      Engine engine,
      Data<Series> series,
      List<String> bounds,
      Assignment assignment,
      Survey survey) {
    this.engine = engine;
    this.series = series;
    this.bounds = bounds;
    this.assignment = assignment;
    this.survey = survey;
  }

  /** Returns the ids that each partition answers for. Every possible id has exactly one. */
  public List<IdRange> ranges() {
    return IntStream.rangeClosed(0, bounds.size())
        .mapToObj(
            i ->
                new IdRange(
                    i == 0 ? "" : bounds.get(i - 1), i == bounds.size() ? null : bounds.get(i)))
        .toList();
  }

  public Engine engine() {
    return engine;
  }

  public Data<Series> series() {
    return series;
  }

  public Assignment assignment() {
    return assignment;
  }

  public Survey survey() {
    return survey;
  }

  /** Returns the pools of some models. */
  public Pools pools(SortedMap<String, Survey.Size> sizes, Predicate<Survey.Size> isLarge) {
    return new Pools(engine, series, assignment, sizes, isLarge);
  }

  /** Shares a map until this is closed. */
  public <V> Lookup<V> share(Map<String, V> entries) {
    SharedMap<V> map = new SharedMap<>(engine, entries);
    shared.add(map);
    return map;
  }

  @Override
  public void close() {
    series.release();
    shared.forEach(SharedMap::close);
  }
}
