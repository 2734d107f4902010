package mom.job.internal.pipeline.evaluate;

import java.io.IOException;
import java.io.Serializable;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import mom.evaluation.Schedule;
import mom.evaluation.ScoreAccumulator;
import mom.evaluation.Scores;
import mom.job.internal.BadInputException;
import mom.job.internal.Checks;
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
import mom.job.internal.engine.Packing;
import mom.job.internal.engine.Progress;
import mom.job.internal.engine.SharedMap;
import mom.job.internal.engine.ThreadEngine;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.Initialization;
import mom.job.internal.pipeline.results.Details;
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
  /** Bounds the cost of one round of EM over the models of a task, in nanoseconds. */
  private static final double MOST_COST_PER_TASK = 1e7;

  /** A series with its model's folds, or with null where they are shared from the driver. */
  private record RefittedSeries(Series series, String model, Refits.@Nullable Folds folds)
      implements Serializable {
    Refits.Folds foldsIn(SharedMap<Refits.Folds> shared) {
      return folds != null ? folds : shared.get(model);
    }
  }

  private final SeriesSet dataset;
  private final Data<Attempt<PredictedSeries>> predicted;
  private final SortedMap<String, SeriesScores> results;

  /**
   * What is the same for every model.
   *
   * @param baselines empty for the default ones
   */
  public record Setup(
      FitOptions options,
      Initialization initialization,
      Schedule schedule,
      List<BaselineKind> baselines,
      Plan plan) {}

  /** Evaluates the series, which must have their models. Those that cannot be scored fail. */
  public Evaluation(
      SeriesSet dataset, Setup setup, Checkpoints checkpoints, Consumer<String> notes) {
    this.dataset = dataset;
    List<BaselineKind> baselines = chooseBaselines(setup);
    Map<String, Double> costs =
        Maps.transform(dataset.byModel(), statuses -> rows(statuses) * setup.options().stepCost());
    Map<String, Boolean> spread = spread(costs, setup.plan());
    Progress.of(notes)
        .detail(
            Planner.describe(
                Collections.frequency(spread.values(), false),
                Collections.frequency(spread.values(), true)));
    SharedMap<Boolean> isLarge = dataset.share(spread);
    Data<RefittedSeries> all =
        dataset
            .attempt(isLarge, (series, model, large) -> new RefittedSeries(series, model, null))
            .flatMap(Attempt::values);
    Data<RefittedSeries> large = all.filter(one -> isLarge.get(one.model()));
    Refits refits = new Refits(setup.options(), setup.schedule(), baselines, checkpoints);
    SharedMap<Refits.Folds> shared =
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
    predicted =
        dataset.keep(
            dataset
                .inOrder(small.union(large), one -> one.series().id())
                .map(
                    one ->
                        Attempt.of(
                            one.series().id(),
                            () -> PredictedSeries.of(one.series(), one.foldsIn(shared)))));
    results = score();
  }

  /**
   * Returns the baselines of the run. A model that one of them does not suit fails, and the run is
   * refused if that leaves none.
   */
  private List<BaselineKind> chooseBaselines(Setup setup) {
    Map<String, ModelShape> shapes =
        dataset.eachModel(
            (model, statuses) ->
                ModelShape.of(
                    statuses.get(0).profile().columns(),
                    setup.options(),
                    setup.initialization().exact().get(model)));
    Checks.require(
        shapes.values().stream().map(ModelShape::continuous).distinct().count() == 1,
        "--init has both binned and continuous models, whose scores cannot be compared; evaluate them apart");
    List<BaselineKind> baselines =
        setup.baselines().isEmpty()
            ? shapes.values().iterator().next().defaultBaselines()
            : setup.baselines().stream().distinct().toList();
    SortedMap<String, String> conflicts = new TreeMap<>();
    shapes.forEach(
        (model, shape) ->
            baselines.stream()
                .flatMap(baseline -> baseline.conflict(shape).stream())
                .findFirst()
                .ifPresent(reason -> conflicts.put(model, reason)));
    if (conflicts.size() == shapes.size()) {
      throw new BadInputException(Maps.at(conflicts, conflicts.firstKey()));
    }
    Map<String, List<SeriesStatus>> byModel = dataset.byModel();
    conflicts.forEach(
        (model, reason) -> Maps.at(byModel, model).forEach(status -> status.fail(reason)));
    return baselines;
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
    int partitions = Packing.partitions(dataset.engine(), each, MOST_COST_PER_TASK);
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
                        new Refits(
                            refits.options(),
                            refits.schedule(),
                            refits.baselines(),
                            Checkpoints.NONE);
                    return Maps.at(
                        unsaved.run(inline, series, initialization, Plan.TASK, note -> {}), model);
                  }
                });
    return group.stream().map(one -> new RefittedSeries(one.series(), model, folds)).toList();
  }

  private SortedMap<String, SeriesScores> score() {
    // The driver needs a pool's model only once, so only the series that ends last carries it.
    SharedMap<String> withModel =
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
            predicted.map(
                attempt ->
                    attempt.map(
                        one ->
                            one.summary(
                                one.series()
                                    .id()
                                    .equals(withModel.get(one.last().model().id()))))));
    found.forEach((id, result) -> result.warnings().forEach(dataset.status(id)::warn));
    return found;
  }

  /** The scores over all series. */
  public Scores scores() {
    return ScoreAccumulator.total(results.values().stream().map(SeriesScores::sums).toList());
  }

  /** By series id. */
  public SortedMap<String, SeriesScores> results() {
    return results;
  }

  /** Writes each row as it was known at its time. */
  public void writeRegimes(TableWriter writer, String folder) throws IOException {
    Cells cells = Cells.of(dataset.live());
    int states = results.values().stream().mapToInt(SeriesScores::states).max().orElseThrow();
    boolean risk = !scores().backTests().isEmpty();
    writer.write(
        predicted.flatMap(Attempt::values),
        List.of(
            new Table<>(
                "regimes",
                PredictedRows.columns(cells, states, risk),
                one -> one.regimeRows(cells, states, risk))),
        folder);
  }

  /** Returns the reports with the charts of those series that most need attention. */
  public List<SeriesReport> withDetail(List<SeriesReport> reports) {
    return Details.add(
        reports,
        predicted.flatMap(Attempt::values),
        one -> one.series().id(),
        PredictedSeries::report);
  }
}
