package mom.job.internal.pipeline.fit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import mom.job.internal.dataset.Assignment;
import mom.job.internal.dataset.Attempt;
import mom.job.internal.dataset.Pool;
import mom.job.internal.dataset.Pools;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.dataset.Survey;
import mom.job.internal.dataset.SurveyedSeries;
import mom.job.internal.distributed.Checkpoints;
import mom.job.internal.distributed.FinishedModels;
import mom.job.internal.distributed.Plan;
import mom.job.internal.distributed.Planner;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.Lookup;
import mom.job.internal.engine.Shared;
import mom.job.internal.input.Input;
import org.jspecify.annotations.Nullable;

/**
 * Gives each series its model. A series that has a model to itself works it out in its own task.
 * Pools, and models under the reduced plan, are worked out ahead and handed to the tasks.
 *
 * @param <M> what stands for a model: one fit, or the folds of an evaluation
 * @param ahead by model id
 * @param notes what the work ahead found, by series id
 */
public record ModelSource<M>(
    Assignment assignment,
    ModelSource.Work<M> work,
    FinishedModels finished,
    Lookup<Attempt<M>> ahead,
    Lookup<SeriesStatus.Notes> notes)
    implements Serializable {

  /** Works out one model on the calling thread, or throws a {@link SeriesProblem}. */
  @FunctionalInterface
  public interface Work<M> extends Serializable {
    M of(Pool<Series> pool, FinishedModels.Log checkpoints);
  }

  /** Reads series whose models are to be trained. */
  public static SurveyedSeries survey(
      Engine engine, Input input, FitOptions options, Plan plan, Starts starts) {
    // A model with the id of a previous pool is fitted ahead, since any task may ask for it.
    return input.survey(
        engine,
        options.assignment(),
        Planner.leastReducedRows(engine, plan, options.stepCost()),
        starts::wasPool);
  }

  /** Fits the models. */
  public static ModelSource<DescribedModel> fitted(
      SurveyedSeries input, Fitter fitter, Planner planner) {
    return trained(
        input,
        fitter::fit,
        pools -> ReducedFit.of(fitter, pools, planner),
        planner,
        fitter.options().stepCost());
  }

  /**
   * Trains the models under the plan that suits each.
   *
   * @param reduced does the same as {@code work} under the reduced plan
   * @param stepCost the nanoseconds that a row adds to a round
   */
  public static <M> ModelSource<M> trained(
      SurveyedSeries input,
      Work<M> work,
      Function<Pools, List<Pool.Outcome<M>>> reduced,
      Planner planner,
      double stepCost) {
    Survey survey = input.survey();
    SortedMap<String, Survey.Size> large = new TreeMap<>();
    SortedMap<String, Survey.Size> small = new TreeMap<>();
    survey
        .sizes()
        .forEach(
            (model, size) -> {
              if (planner.reduces(size, survey.rows(), stepCost)) {
                large.put(model, size);
              } else if (size.pooled()) {
                small.put(model, size);
              }
            });
    long inTasks = survey.models() - large.size();
    planner
        .engine()
        .progress()
        .detail("plan: task for " + inTasks + " model(s), reduce for " + large.size());
    FinishedModels finished = planner.checkpoints().within("tasks").finished();
    finished.tell(inTasks, planner.engine().progress());
    List<Pool.Outcome<M>> outcomes = new ArrayList<>();
    try (Pools pools = input.pools(small, size -> false)) {
      outcomes.addAll(inTasks(pools, "fitting " + small.size() + " pool(s)", finished, work));
    }
    if (!large.isEmpty()) {
      try (Pools pools =
          input.pools(large, size -> Planner.isLarge(input.engine(), size, survey.rows()))) {
        outcomes.addAll(reduced.apply(pools));
      }
    }
    return handing(input, work, finished, outcomes);
  }

  /** Takes the models as they are, for work that trains nothing. */
  public static <M> ModelSource<M> untrained(SurveyedSeries input, Work<M> work) {
    Survey survey = input.survey();
    try (Pools pools =
        input.pools(survey.sizes(), size -> Planner.isLarge(input.engine(), size, survey.rows()))) {
      return handing(
          input, work, Checkpoints.NONE.finished(), each(pools, "describing states", work));
    }
  }

  /** Does work that needs no checkpoint on each pool, gathered or large. */
  public static <M> List<Pool.Outcome<M>> each(Pools pools, String description, Work<M> work) {
    FinishedModels none = Checkpoints.NONE.finished();
    List<Pool.Outcome<M>> outcomes = new ArrayList<>(inTasks(pools, description, none, work));
    for (Pool<Series> pool : pools.large()) {
      outcomes.add(pool.outcome(pool.attempt(() -> work.of(pool, none.open()))));
      pool.release();
    }
    return outcomes;
  }

  /** Works out each gathered pool in a task. */
  static <M> List<Pool.Outcome<M>> inTasks(
      Pools pools, String description, FinishedModels finished, Work<M> work) {
    Assignment assignment = pools.assignment();
    return pools
        .gathered()
        .map(
            all ->
                all.<Pool.Outcome<M>>mapPartitions(
                        (partition, groups) ->
                            finished.during(
                                groups,
                                (group, log) -> {
                                  Pool<Series> pool = Pool.of(assignment, group);
                                  return pool.outcome(pool.attempt(() -> work.of(pool, log)));
                                }))
                    .collect(description))
        .orElse(List.of());
  }

  private static <M> ModelSource<M> handing(
      SurveyedSeries input, Work<M> work, FinishedModels finished, List<Pool.Outcome<M>> outcomes) {
    Map<String, Attempt<M>> models = new HashMap<>();
    Map<String, SeriesStatus.Notes> notes = new HashMap<>();
    for (Pool.Outcome<M> outcome : outcomes) {
      models.put(outcome.model(), new Attempt<>(outcome.model(), outcome.value(), null));
      notes.putAll(outcome.notes());
    }
    return new ModelSource<>(
        input.assignment(), work, finished, input.share(models), input.share(notes));
  }

  /** Returns a series' model, or null if it has failed. What is found goes into its status. */
  public @Nullable Shared<M> modelOf(
      SeriesStatus status, Series series, FinishedModels.Log checkpoints) {
    String id = status.model().orElse(null);
    if (id != null && ahead.has(id)) {
      Optional.ofNullable(notes.find(status.id())).ifPresent(status::adopt);
      // A reference keeps a pool's model from being stored with each of its series.
      Lookup<Attempt<M>> handed = ahead;
      return status.isLive() ? () -> Objects.requireNonNull(handed.get(id).value()) : null;
    }
    return status.attempt(() -> Shared.of(work.of(Pool.of(status, series), checkpoints)));
  }

  /** Returns the model of an id, if it was worked out ahead. */
  public @Nullable M handed(String model) {
    Attempt<M> outcome = ahead.find(model);
    return outcome == null ? null : outcome.value();
  }
}
