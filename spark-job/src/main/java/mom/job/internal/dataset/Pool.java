package mom.job.internal.dataset;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Fn;
import org.jspecify.annotations.Nullable;

/**
 * The series of one model, in the order of their ids. Mostly there is one. The statuses lie with
 * whoever works on the model, and so do the rows, unless the pool is too large for a task.
 *
 * @param <T> the form in which each series is held
 */
public final class Pool<T> {
  /**
   * What became of a pool.
   *
   * @param value null if all its series failed
   * @param notes by the ids of the series that have any
   */
  public record Outcome<M>(String model, @Nullable M value, Map<String, SeriesStatus.Notes> notes)
      implements Serializable {}

  private final String model;
  private final List<SeriesStatus> statuses;
  private final Data<Attempt<T>> rows;
  private final List<Data<?>> kept = new ArrayList<>();

  private Pool(String model, List<SeriesStatus> statuses, Data<Attempt<T>> rows) {
    this.model = model;
    this.statuses = statuses;
    this.rows = rows;
  }

  /** Returns the pool of a series that has a model to itself. */
  public static Pool<Series> of(SeriesStatus status, Series series) {
    return of(List.of(status), Data.of(List.of(series)));
  }

  /**
   * Returns the pool of some series that have the same model, and come in the order of their ids.
   */
  public static Pool<Series> of(Assignment assignment, List<Series> series) {
    return of(series.stream().map(assignment::status).toList(), Data.of(series));
  }

  /** Returns the pool of series that stay in the engine, if there are any. */
  static Optional<Pool<Series>> ofAny(Assignment assignment, Data<Series> series) {
    List<SeriesStatus> statuses = series.map(assignment::status).collect("looking at a pool");
    return statuses.isEmpty() ? Optional.empty() : Optional.of(of(statuses, series));
  }

  private static Pool<Series> of(List<SeriesStatus> statuses, Data<Series> series) {
    return new Pool<>(
        statuses.get(0).model().orElseThrow(),
        statuses,
        series.map(one -> new Attempt<>(one.id(), one, null)));
  }

  public String model() {
    return model;
  }

  /**
   * Returns the series that have not failed.
   *
   * @throws SeriesProblem if there is none, which ends the work on the model
   */
  public List<SeriesStatus> live() {
    List<SeriesStatus> live = statuses.stream().filter(SeriesStatus::isLive).toList();
    if (live.isEmpty()) {
      throw new SeriesProblem("no series of its pool is left");
    }
    return live;
  }

  /** Warns every live series. */
  public void warn(String warning) {
    live().forEach(status -> status.warn(warning));
  }

  /** Returns the rows of the live series. */
  public Data<T> rows() {
    return attempts().flatMap(Attempt::values);
  }

  private Data<Attempt<T>> attempts() {
    Set<String> failed = new HashSet<>();
    statuses.stream().filter(status -> !status.isLive()).forEach(status -> failed.add(status.id()));
    return failed.isEmpty() ? rows : rows.filter(one -> !failed.contains(one.id()));
  }

  private <R> Data<Attempt<R>> attempts(Fn<T, R> work) {
    return attempts().map(one -> one.map(work));
  }

  /**
   * Works on each live series. A {@link SeriesProblem} fails that series alone.
   *
   * @return a result for each series that is {@link #live} afterwards, in that order
   */
  public <R> List<R> visit(String description, Fn<T, R> work) {
    Iterator<SeriesStatus> each = live().iterator();
    List<R> results = new ArrayList<>();
    for (Attempt<R> attempt : attempts(work).collect(description)) {
      SeriesStatus status = each.next();
      results.addAll(attempt.values());
      Optional.ofNullable(attempt.failure()).ifPresent(status::fail);
    }
    List<SeriesStatus> unused = live();
    return results;
  }

  /**
   * Converts the series, and caches them until {@link #release}. Failures show at the next visit.
   */
  public <R> Pool<R> map(Fn<T, R> work) {
    Data<Attempt<R>> mapped = attempts(work).cacheWhole();
    kept.add(mapped);
    return new Pool<>(model, statuses, mapped);
  }

  /** Frees what {@link #map} has kept. */
  public void release() {
    kept.forEach(Data::release);
  }

  /**
   * Works on the model. A {@link SeriesProblem} fails all its series, and the result is then null.
   */
  public <M> @Nullable M attempt(Supplier<@Nullable M> work) {
    try {
      return work.get();
    } catch (SeriesProblem problem) {
      statuses.forEach(status -> status.fail(problem.reason()));
      return null;
    }
  }

  /** Joins a result with what has been noted of the series. */
  public <M> Outcome<M> outcome(@Nullable M value) {
    Map<String, SeriesStatus.Notes> notes = new HashMap<>();
    // The series of a pool mostly have the same notes, which then travel once.
    Map<SeriesStatus.Notes, SeriesStatus.Notes> distinct = new HashMap<>();
    for (SeriesStatus status : statuses) {
      if (!status.isLive() || !status.warnings().isEmpty()) {
        notes.put(status.id(), distinct.computeIfAbsent(status.notes(), same -> same));
      }
    }
    return new Outcome<>(model, value, notes);
  }
}
