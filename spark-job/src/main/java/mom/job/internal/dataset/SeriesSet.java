package mom.job.internal.dataset;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.Fn;
import mom.job.internal.engine.Packing;
import mom.job.internal.engine.SharedMap;

/** The series of a run: their rows in the engine, and their statuses on the driver. */
public final class SeriesSet implements AutoCloseable {
  private static final double MOST_ROWS_PER_PARTITION = 2e6;

  /** The fixed cost of a series, counted in rows. */
  private static final int OVERHEAD_ROWS = 50;

  /** Work on one series, given its model's id and what was shared for that model. */
  @FunctionalInterface
  public interface Work<T, V, R> extends Serializable {
    R apply(T series, String model, V value);
  }

  private final Engine engine;
  private Data<Series> series;
  private final SortedMap<String, SeriesStatus> statuses = new TreeMap<>();
  private final List<Runnable> cleanUps = new ArrayList<>();

  /** Profiles cached series, which stay the caller's to release. */
  public SeriesSet(Engine engine, Data<Series> series) {
    this.engine = engine;
    this.series = series;
    for (SeriesProfile profile : series.map(SeriesProfile::of).collect("reading the input")) {
      statuses.put(profile.id(), new SeriesStatus(profile));
    }
  }

  public Engine engine() {
    return engine;
  }

  /**
   * From now on, a change across a longer gap is missing. Series with times in another unit fail.
   */
  public void limitGaps(MaxGap maxGap) {
    for (SeriesStatus status : live()) {
      try {
        maxGap.checkUnit(status.profile().timeKind());
      } catch (SeriesProblem problem) {
        status.fail(problem.reason());
      }
    }
    long length = maxGap.length();
    series = series.map(one -> one.withMaxGap(length));
  }

  /** Every series, by id. */
  public Collection<SeriesStatus> statuses() {
    return statuses.values();
  }

  public SeriesStatus status(String id) {
    return Objects.requireNonNull(statuses.get(id), id);
  }

  public Optional<SeriesStatus> find(String id) {
    return Optional.ofNullable(statuses.get(id));
  }

  public List<SeriesStatus> live() {
    return statuses.values().stream().filter(SeriesStatus::isLive).toList();
  }

  /** The series that have not failed, by their model's id. */
  public SortedMap<String, List<SeriesStatus>> byModel() {
    SortedMap<String, List<SeriesStatus>> groups = new TreeMap<>();
    for (SeriesStatus status : live()) {
      status
          .model()
          .ifPresent(id -> groups.computeIfAbsent(id, unused -> new ArrayList<>()).add(status));
    }
    return groups;
  }

  /** Does driver-side work for each model. A {@link SeriesProblem} fails all the model's series. */
  public <R> SortedMap<String, R> eachModel(BiFunction<String, List<SeriesStatus>, R> work) {
    SortedMap<String, R> results = new TreeMap<>();
    byModel()
        .forEach(
            (id, group) -> {
              try {
                results.put(id, work.apply(id, group));
              } catch (SeriesProblem problem) {
                group.forEach(status -> status.fail(problem.reason()));
              }
            });
    return results;
  }

  /** Shares a map until the set is closed. */
  public <V> SharedMap<V> share(Map<String, V> entries) {
    SharedMap<V> shared = new SharedMap<>(engine, entries);
    cleanUps.add(shared::close);
    return shared;
  }

  /** Caches data until the set is closed. */
  public <T> Data<T> keep(Data<T> data) {
    Data<T> cached = data.cache();
    cleanUps.add(cached::release);
    return cached;
  }

  /** Describes work on each live series whose model has a value. */
  public <V, R> Data<Attempt<R>> attempt(SharedMap<V> byModel, Work<Series, V, R> work) {
    return attempt(series, Series::id, byModel, work);
  }

  /** As {@link #attempt(SharedMap, Work)}, on another form of the series. */
  public <T, V, R> Data<Attempt<R>> attempt(
      Data<T> rows, Fn<T, String> idOf, SharedMap<V> byModel, Work<T, V, R> work) {
    Map<String, String> assigned = new HashMap<>();
    live().forEach(status -> status.model().ifPresent(model -> assigned.put(status.id(), model)));
    SharedMap<String> modelOf = share(assigned);
    return rows.flatMap(
        one -> {
          String id = idOf.apply(one);
          String model = modelOf.find(id);
          V value = model == null ? null : byModel.find(model);
          return model == null || value == null
              ? List.<Attempt<R>>of()
              : List.of(Attempt.of(id, () -> work.apply(one, model, value)));
        });
  }

  /**
   * Runs the attempts, records each failure in its status, and returns the others' results by id.
   */
  public <R> SortedMap<String, R> collect(String description, Data<Attempt<R>> attempts) {
    SortedMap<String, R> results = new TreeMap<>();
    for (Attempt<R> attempt : attempts.collect(description)) {
      attempt.values().forEach(value -> results.put(attempt.id(), value));
      if (attempt.failure() != null) {
        status(attempt.id()).fail(attempt.failure());
      }
    }
    return results;
  }

  /** Does work on each live series whose model has a value, and returns the results by series. */
  public <V, R> SortedMap<String, R> visit(
      String description, Map<String, V> byModel, Work<Series, V, R> work) {
    return visit(description, series, Series::id, byModel, work);
  }

  /** As {@link #visit(String, Map, Work)}, on another form of the series. */
  public <T, V, R> SortedMap<String, R> visit(
      String description,
      Data<T> rows,
      Fn<T, String> idOf,
      Map<String, V> byModel,
      Work<T, V, R> work) {
    if (byModel.isEmpty()) {
      return new TreeMap<>();
    }
    try (SharedMap<V> shared = new SharedMap<>(engine, byModel)) {
      return collect(description, attempt(rows, idOf, shared, work));
    }
  }

  /** The series in the order of their ids, which is the order of every table. */
  public Data<Series> inOrder() {
    return inOrder(series, Series::id);
  }

  /** Arranges elements, at most one for each series, in the order of their ids. */
  public <T> Data<T> inOrder(Data<T> elements, Fn<T, String> id) {
    double[] costs =
        statuses().stream()
            .mapToDouble(status -> status.profile().rows() + OVERHEAD_ROWS)
            .toArray();
    int partitions = Packing.partitions(engine, costs, MOST_ROWS_PER_PARTITION);
    SharedMap<Integer> partitionOf =
        share(Packing.byKey(List.copyOf(statuses.keySet()), Packing.inOrder(costs, partitions)));
    return elements.groupBy(id, partitions, partitionOf::get).flatMap(group -> group);
  }

  @Override
  public void close() {
    cleanUps.forEach(Runnable::run);
  }
}
