package mom.job.internal.dataset;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.Fn;
import mom.job.internal.engine.Packing;
import mom.job.internal.engine.SharedMap;
import org.jspecify.annotations.Nullable;

/**
 * The pools of some models. A small pool is gathered in one task. The rows of a large one stay
 * where they are, and the driver directs the work on them.
 */
public final class Pools implements AutoCloseable {
  private static final double MOST_ROWS_PER_TASK = 5e5;

  private final Assignment assignment;
  private final SharedMap<Integer> partitionOf;
  private final SortedMap<String, Survey.Size> sizes;
  private final Predicate<Survey.Size> isLarge;
  private final Data<Series> series;
  private final @Nullable Data<List<Series>> gathered;
  private final List<String> large = new ArrayList<>();

  /**
   * Finds the pools among the series.
   *
   * @param sizes of the models that are wanted
   * @param isLarge whether a pool is not to be gathered
   */
  Pools(
      Engine engine,
      Data<Series> series,
      Assignment assignment,
      SortedMap<String, Survey.Size> sizes,
      Predicate<Survey.Size> isLarge) {
    this.assignment = assignment;
    this.sizes = sizes;
    this.isLarge = isLarge;
    this.series = series;
    List<String> small = new ArrayList<>();
    sizes.forEach((model, size) -> (isLarge.test(size) ? large : small).add(model));
    double[] rows = small.stream().mapToDouble(model -> Maps.at(sizes, model).rows()).toArray();
    int partitions = Packing.partitions(engine, rows, MOST_ROWS_PER_TASK);
    SharedMap<Integer> places =
        new SharedMap<>(engine, Packing.byKey(small, Packing.inOrder(rows, partitions)));
    partitionOf = places;
    Fn<Series, String> model = one -> Objects.requireNonNull(assignment.modelOf(one));
    gathered =
        small.isEmpty()
            ? null
            : among(series, assignment, places::has)
                .groupBy(model, partitions, places::get)
                .map(group -> group.stream().sorted(Comparator.comparing(Series::id)).toList());
  }

  private static Data<Series> among(
      Data<Series> series, Assignment assignment, Fn<String, Boolean> wanted) {
    return series.filter(
        one -> {
          String model = assignment.modelOf(one);
          return model != null && wanted.apply(model);
        });
  }

  public Assignment assignment() {
    return assignment;
  }

  /** Returns the series of each gathered pool, if there is any such pool. */
  public Optional<Data<List<Series>>> gathered() {
    return Optional.ofNullable(gathered);
  }

  /**
   * Looks at each pool that is not gathered, with new statuses. One that has no series is left out.
   */
  public List<Pool<Series>> large() {
    return large.stream()
        .flatMap(model -> Pool.ofAny(assignment, among(series, assignment, model::equals)).stream())
        .toList();
  }

  /** Gives what is kept of a model's series: a part of its rows, or nothing. */
  @FunctionalInterface
  public interface Cut extends Serializable {
    List<Series> of(String model, Series series);
  }

  /** Returns the same pools with fewer rows. */
  public Pools cut(Engine engine, Cut cut) {
    Assignment models = assignment;
    Data<Series> kept =
        series.flatMap(
            one ->
                Stream.ofNullable(models.modelOf(one))
                    .flatMap(model -> cut.of(model, one).stream())
                    .toList());
    return new Pools(engine, kept, assignment, sizes, isLarge);
  }

  @Override
  public void close() {
    partitionOf.close();
  }
}
