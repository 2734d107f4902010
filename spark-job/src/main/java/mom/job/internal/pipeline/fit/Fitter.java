package mom.job.internal.pipeline.fit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import mom.diagnostics.StateDiagnostics;
import mom.encoding.SeriesEncoding;
import mom.internal.em.EmSettings;
import mom.internal.em.Trained;
import mom.internal.em.TrainingSeries;
import mom.internal.em.TrainingTask;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.Pool;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.dataset.SeriesProfile;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.distributed.AssignedSeries;
import mom.job.internal.distributed.FinishedModels;
import mom.job.internal.distributed.Plan;
import mom.job.internal.distributed.Planner;
import mom.job.internal.pipeline.encode.ValueChecks;
import mom.model.Parameter;
import mom.model.RegimeModel;
import mom.training.Criterion;
import mom.training.StandardErrors;
import mom.training.Trial;
import org.jspecify.annotations.Nullable;

/**
 * The way from one model's series to the model, which {@code fit}, each refit of {@code evaluate}
 * and Spark ML share: {@link #prepare}, train each of the {@link #phases}, and {@link #finish}.
 *
 * @param earlier gives the model whose state numbers a new one is to keep
 * @param baselines other models to train on the same observations, by their names
 * @param onWindow whether the series are cut to the rows that a refit may see
 */
public record Fitter(
    FitOptions options,
    Starts starts,
    Fitter.Earlier earlier,
    boolean standardErrors,
    Map<String, Fitter.Variant> baselines,
    boolean onWindow)
    implements Serializable {

  /** A pool's series are gathered in one task for its standard errors, which bounds their rows. */
  private static final long MOST_ROWS_WITH_ERRORS = Planner.MOST_TASK_STEPS;

  /** Gives the earlier model of a series, if it has one. */
  @FunctionalInterface
  public interface Earlier extends Serializable {
    @Nullable RegimeModel of(String model, String series);
  }

  /** Says how to train a baseline beside a model, which was trained with {@code like}. */
  @FunctionalInterface
  public interface Variant extends Serializable {
    EmSettings settings(RegimeModel model, EmSettings like);
  }

  /** Fits models and no baselines, and keeps the state numbers of the previous run. */
  public Fitter(FitOptions options, Starts starts, boolean standardErrors) {
    this(options, starts, starts::earlier, standardErrors, Map.of(), false);
  }

  /**
   * Fits a model on the calling thread. Warnings and failures go into the statuses of its series.
   *
   * @throws SeriesProblem if there can be no model
   */
  public DescribedModel fit(Pool<Series> pool, FinishedModels.Log checkpoints) {
    PreparedModel model = prepare(pool);
    return finish(
        model, checkpoints.remember(pool.model(), Phases.class, () -> train(model)), Plan.TASK);
  }

  private Phases train(PreparedModel model) {
    Phases done = Phases.NONE;
    for (String phase : phases()) {
      Optional<PreparedModel.Request> request = request(model, phase, done);
      if (request.isPresent()) {
        List<AssignedSeries> series = request.get().series().collect("training");
        done = done.with(phase, request.get().sized().task().run(AssignedSeries.inOrder(series)));
      }
    }
    return done;
  }

  /** Checks the series, learns their encoding and encodes them. */
  PreparedModel prepare(Pool<Series> pool) {
    Initialization start = starts.of(pool.model(), pool::warn);
    RegimeModel stored =
        starts.init() != null && start.exact() == null ? start.earlier() : start.exact();
    ValueChecks.beforeTraining(pool.live(), options.encode(), options.covariates().size(), stored);
    ModelSpec spec = ModelSpec.of(pool.live().get(0).profile().columns(), options, start);
    SeriesEncoding encoding = ModelEncodings.learn(pool, spec, options, starts.keepsBins());
    boolean unchallenged = starts.goesUnchallenged(pool, start.earlier());
    TrainingTask task = spec.task(pool.model(), encoding, options, start, unchallenged);
    PreparedModel model = new PreparedModel(pool, task, start, options.select());
    Optional<String> defect = model.defect();
    if (defect.isPresent()) {
      throw new SeriesProblem(onWindow ? inWindow(pool.live(), defect.get()) : defect.get());
    }
    return model;
  }

  /** What holds in the rows of one refit need not hold in the whole series. */
  private static String inWindow(List<SeriesStatus> series, String defect) {
    SeriesProfile last =
        series.stream()
            .map(SeriesStatus::profile)
            .max(Comparator.comparingLong(SeriesProfile::lastTime))
            .orElseThrow();
    return "in the %d rows up to %s, which are all that one of the fits sees, %s; if other rows differ, raise --train, and --window if it is given, until every fit sees some of them"
        .formatted(last.rows(), last.timeKind().describe(last.lastTime()), defect);
  }

  /** Names the trainings that a model may need, in their order. */
  List<String> phases() {
    List<String> phases = new ArrayList<>();
    if (options.select() == Criterion.HOLDOUT) {
      phases.add(Phases.HOLDOUT);
    }
    phases.add(Phases.FIT);
    phases.addAll(baselines.keySet());
    return phases;
  }

  /** Says what a model must train in a phase, if anything, given the phases before. */
  Optional<PreparedModel.Request> request(PreparedModel model, String phase, Phases done) {
    return switch (phase) {
      case Phases.HOLDOUT -> model.holdout();
      case Phases.FIT -> Optional.of(model.whole(done));
      default -> Optional.of(model.variant(Maps.at(baselines, phase), done));
    };
  }

  /** Chooses the number of states, numbers and describes the states, and warns. */
  DescribedModel finish(PreparedModel model, Phases done, Plan plan) {
    Trained chosen = model.chosen(done);

    StateDiagnostics found = StateNumbering.examine(model.pool(), chosen.model(), earlier);
    int[] order = model.numbersStates() ? found.unchangedOrder() : found.alignedOrder();
    RegimeModel numbered = chosen.rescored(found::logLikelihood).renumbered(order);
    List<String> warnings =
        found.warnings(order).stream()
            .map(warning -> warning + " (fewer --states may do)")
            .toList();
    List<Trial> trials = model.trials(done);
    TrainingWarnings training = new TrainingWarnings(options);
    training.aboutTraining(chosen.model(), trials).forEach(model.pool()::warn);
    training.aboutScaleTerms(chosen.model(), model.start().earlier()).forEach(model.pool()::warn);
    warnings.forEach(model.pool()::warn);
    Map<String, RegimeModel> variants = new LinkedHashMap<>();
    baselines.keySet().forEach(name -> variants.put(name, done.of(name).get(0).model()));
    variants.forEach(
        (name, variant) ->
            training
                .unfinished(variant)
                .ifPresent(why -> model.pool().warn("for the baseline " + name + ", " + why)));
    OptionalDouble agreement = found.agreement(order);
    return new DescribedModel(
        numbered,
        found.summaries(order),
        warnings,
        agreement.isPresent() ? agreement.getAsDouble() : null,
        new DescribedModel.Training(
            done.of(Phases.FIT).stream().flatMap(one -> one.restarts().stream()).toList(),
            trials,
            Stream.of(Phases.HOLDOUT, Phases.FIT)
                .flatMap(phase -> done.of(phase).stream())
                .mapToLong(Trained::eSteps)
                .sum(),
            plan,
            model.isWarm(),
            chosen.firstLost(),
            variants),
        standardErrors ? standardErrors(model, numbered) : null);
  }

  private StandardErrors standardErrors(PreparedModel model, RegimeModel numbered) {
    Parameter[] frozen = options.frozen().toArray(Parameter[]::new);
    StandardErrors errors =
        model.positions() > MOST_ROWS_WITH_ERRORS
            ? StandardErrors.none(
                numbered,
                "no standard errors: its pool has over " + MOST_ROWS_WITH_ERRORS + " rows")
            : model
                .training()
                .groupBy(AssignedSeries::model, 1, id -> 0)
                .map(
                    all ->
                        StandardErrors.of(
                            numbered,
                            AssignedSeries.inOrder(all).stream()
                                .map(TrainingSeries::observations)
                                .toList(),
                            frozen))
                .collect("computing standard errors")
                .get(0);
    errors.notes().forEach(model.pool()::warn);
    return errors;
  }
}
