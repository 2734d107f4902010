package mom.job.internal.pipeline.evaluate;

import java.io.IOException;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Consumer;
import mom.evaluation.Fold;
import mom.evaluation.Prediction;
import mom.evaluation.Schedule;
import mom.evaluation.ScoreAccumulator;
import mom.evaluation.Scores;
import mom.evaluation.WalkForward;
import mom.internal.math.Likeliest;
import mom.job.internal.dataset.Attempt;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.distributed.Checkpoints;
import mom.job.internal.distributed.Plan;
import mom.job.internal.distributed.Planner;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.FlatIterator;
import mom.job.internal.engine.Packing;
import mom.job.internal.engine.SharedMap;
import mom.job.internal.engine.ThreadEngine;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.Initialization;
import mom.job.internal.pipeline.results.Details;
import mom.job.internal.report.DetailBudget;
import mom.job.internal.report.SeriesReport;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.Table;
import mom.job.internal.tables.TableWriter;
import org.jspecify.annotations.Nullable;

/**
 * Walks every model forward and scores its series. A small model's refits all run in one task;
 * large ones go refit by refit through the driver.
 */
public final class Evaluation {
  /** A series with its model's folds, or with null where they are shared from the driver. */
  private record RefittedSeries(Series series, String model, Refits.@Nullable Folds folds)
      implements Serializable {
    Refits.Folds foldsIn(SharedMap<Refits.Folds> shared) {
      return folds != null ? folds : shared.get(model);
    }
  }

  private final SeriesSet dataset;
  private final SharedMap<Refits.Folds> sharedFolds;
  private final Data<RefittedSeries> refitted;
  private final DetailBudget budget;
  private final SortedMap<String, SeriesScores> results;

  /** What is the same for every model. */
  public record Setup(
      FitOptions options,
      Initialization initialization,
      Schedule schedule,
      Plan plan,
      boolean report) {}

  /** Evaluates the series, which must have their models. Those that cannot be scored fail. */
  public Evaluation(
      SeriesSet dataset, Setup setup, Checkpoints checkpoints, Consumer<String> notes) {
    this.dataset = dataset;
    Map<String, Double> costs =
        Maps.transform(dataset.byModel(), statuses -> rows(statuses) * setup.options().stepCost());
    Map<String, Boolean> spread = spread(costs, setup.plan());
    notes.accept(
        Planner.announce(
            Collections.frequency(spread.values(), false),
            Collections.frequency(spread.values(), true)));
    SharedMap<Boolean> isLarge = dataset.share(spread);
    Data<RefittedSeries> all =
        dataset
            .attempt(isLarge, (series, model, large) -> new RefittedSeries(series, model, null))
            .flatMap(Attempt::values);
    Data<RefittedSeries> large = all.filter(one -> isLarge.get(one.model()));
    Refits refits = new Refits(setup.options(), setup.schedule(), checkpoints);
    sharedFolds =
        dataset.share(
            spread.containsValue(true)
                ? refits.run(
                    dataset.engine(),
                    large.map(RefittedSeries::series),
                    setup.initialization(),
                    setup.plan(),
                    notes)
                : Map.of());
    costs.keySet().removeIf(model -> Maps.at(spread, model));
    Data<RefittedSeries> small =
        inTasks(
            all.filter(one -> !isLarge.get(one.model())), costs, refits, setup.initialization());
    refitted = dataset.keep(dataset.inOrder(small.union(large), one -> one.series().id()));
    budget = new DetailBudget(dataset.live().size());
    results = score(setup.report() && budget.coversAll() ? budget.points() : 0);
  }

  private static long rows(List<SeriesStatus> statuses) {
    return statuses.stream().mapToLong(status -> status.profile().rows()).sum();
  }

  private Map<String, Boolean> spread(Map<String, Double> costs, Plan plan) {
    double allCost = costs.values().stream().mapToDouble(Double::doubleValue).sum();
    return dataset.eachModel(
        (model, statuses) ->
            plan == Plan.REDUCE
                || (plan == Plan.AUTO
                    && (statuses.stream()
                            .anyMatch(status -> Planner.maySplit(status.profile().rows()))
                        || Planner.isWorthSpreading(
                            dataset.engine(), rows(statuses), Maps.at(costs, model), allCost))));
  }

  private Data<RefittedSeries> inTasks(
      Data<RefittedSeries> series,
      Map<String, Double> costs,
      Refits refits,
      Initialization initialization) {
    List<String> models = List.copyOf(costs.keySet());
    double[] each = models.stream().mapToDouble(model -> Maps.at(costs, model)).toArray();
    int partitions = Packing.partitions(dataset.engine(), each, 1e7);
    SharedMap<Integer> partitionOf =
        dataset.share(Packing.byKey(models, Packing.evenly(each, partitions)));
    SharedMap<Initialization> starts =
        dataset.share(dataset.eachModel((model, statuses) -> initialization.of(model)));
    return series
        .groupBy(RefittedSeries::model, partitions, partitionOf::get)
        .flatMap(group -> refitAlone(group, refits, starts.get(group.get(0).model())));
  }

  private static List<RefittedSeries> refitAlone(
      List<RefittedSeries> group, Refits refits, Initialization initialization) {
    String model = group.get(0).model();
    Refits.Folds folds =
        refits
            .checkpoints()
            .remember(
                model,
                Refits.Folds.class,
                () -> {
                  try (Engine inline = new ThreadEngine(1, line -> {})) {
                    Data<Series> series =
                        inline.distribute(group.stream().map(RefittedSeries::series).toList(), 1);
                    Refits unsaved =
                        new Refits(refits.options(), refits.schedule(), Checkpoints.NONE);
                    return Maps.at(
                        unsaved.run(inline, series, initialization, Plan.TASK, note -> {}), model);
                  }
                });
    return group.stream().map(one -> new RefittedSeries(one.series(), model, folds)).toList();
  }

  private SortedMap<String, SeriesScores> score(int points) {
    SharedMap<Refits.Folds> shared = sharedFolds;
    SharedMap<String> carriers =
        dataset.share(
            Maps.transform(
                dataset.byModel(),
                statuses ->
                    Collections.max(
                            statuses,
                            Comparator.comparingLong(status -> status.profile().lastTime()))
                        .id()));
    SortedMap<String, SeriesScores> found =
        dataset.collect(
            "walking forward",
            refitted.map(
                one -> {
                  String id = one.series().id();
                  return Attempt.of(
                      id,
                      () ->
                          SeriesScores.of(
                              one.series(),
                              one.foldsIn(shared),
                              points,
                              id.equals(carriers.get(one.model()))));
                }));
    found.forEach((id, result) -> result.warnings().forEach(dataset.status(id)::warn));
    return found;
  }

  /** The scores over all series. */
  public Scores scores() {
    ScoreAccumulator all = new ScoreAccumulator(Refits.METHODS);
    results.values().forEach(result -> all.add(result.sums()));
    return all.scores();
  }

  /** By series id. */
  public SortedMap<String, SeriesScores> results() {
    return results;
  }

  /** Writes the causal regimes: each row as it was known at its time. */
  public void writeRegimes(TableWriter writer, String folder) throws IOException {
    Cells cells = Cells.of(dataset.live());
    int states = results.values().stream().mapToInt(SeriesScores::states).max().orElseThrow();
    List<Table.Column> columns = cells.leadingColumns();
    columns.addAll(Cells.filterColumns(states));
    columns.add(new Table.Column("state", Table.Type.INTEGER));
    columns.add(new Table.Column("trained_to", cells.time()));
    SharedMap<Refits.Folds> shared = sharedFolds;
    SharedMap<Boolean> scored = dataset.share(Maps.transform(results, unused -> true));
    writer.write(
        refitted.filter(one -> scored.find(one.series().id()) != null),
        List.of(
            new Table<>(
                "regimes",
                columns,
                one -> regimeRows(one.series(), one.foldsIn(shared).all, cells, states))),
        folder);
  }

  private static Iterable<@Nullable Object[]> regimeRows(
      Series series, List<Fold> folds, Cells cells, int states) {
    return () ->
        new FlatIterator<Prediction, @Nullable Object[]>(
            new WalkForward(series.data(), series.times()).predictions(folds).iterator(),
            one -> {
              List<@Nullable Object> row = cells.leading(series, one.row());
              row.add(one.outcome());
              row.add(one.logScores()[0]);
              Cells.addByState(row, one.filtered(), states);
              row.add(Likeliest.of(one.filtered()));
              row.add(new Table.Time(series.timeKind(), one.trainedTo()));
              return Collections.singletonList(row.toArray()).iterator();
            });
  }

  /** Returns the reports with the charts of those series that most need attention. */
  public List<SeriesReport> withDetail(List<SeriesReport> reports) {
    SharedMap<Refits.Folds> shared = sharedFolds;
    return Details.add(
        reports,
        budget,
        refitted,
        one -> one.series().id(),
        (one, points) ->
            SeriesScores.of(one.series(), one.foldsIn(shared), points, false).report());
  }
}
