package mom.job.internal.pipeline.fit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import mom.job.internal.dataset.Assignment;
import mom.job.internal.dataset.Pool;
import mom.job.internal.dataset.Pools;
import mom.job.internal.dataset.Series;
import mom.job.internal.distributed.AssignedSeries;
import mom.job.internal.distributed.Checkpoints;
import mom.job.internal.distributed.Plan;
import mom.job.internal.distributed.Planner;
import mom.job.internal.distributed.SizedTask;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Lookup;
import mom.job.internal.engine.SharedMap;
import org.jspecify.annotations.Nullable;

/**
 * Fits some models side by side under the reduced plan. It takes the steps of a {@link Fitter}, but
 * has each phase of all the models trained in the same rounds.
 */
public final class ReducedFit {
  /** A gathered model's request, as it leaves its task. */
  private record Gathered(SizedTask sized, List<AssignedSeries> series) implements Serializable {}

  private final Fitter fitter;
  private final Pools pools;
  private final Planner planner;
  private final Map<Pool<Series>, PreparedModel> large = new LinkedHashMap<>();
  private final Map<String, Phases> done = new HashMap<>();

  private ReducedFit(Fitter fitter, Pools pools, Planner planner) {
    this.fitter = fitter;
    this.pools = pools;
    this.planner = planner;
  }

  public static List<Pool.Outcome<DescribedModel>> of(Fitter fitter, Pools pools, Planner planner) {
    ReducedFit fit = new ReducedFit(fitter, pools, planner);
    List<Pool<Series>> large = pools.large();
    try {
      for (Pool<Series> pool : large) {
        Optional.ofNullable(pool.attempt(() -> fitter.prepare(pool)))
            .ifPresent(model -> fit.large.put(pool, model));
      }
      fitter.phases().forEach(fit::train);
      return fit.finish(large);
    } finally {
      large.forEach(Pool::release);
    }
  }

  private void train(String phase) {
    List<SizedTask> tasks = new ArrayList<>();
    List<Data<AssignedSeries>> series = new ArrayList<>();
    large.forEach(
        (pool, model) ->
            request(fitter, pool, () -> model, phase, done.get(pool.model()))
                .ifPresent(
                    request -> {
                      tasks.add(request.sized());
                      series.add(request.series());
                    }));
    try (SharedMap<Phases> before = new SharedMap<>(planner.engine(), done)) {
      Optional<Data<Gathered>> gathered =
          pools
              .gathered()
              .map(all -> requests(all, fitter, pools.assignment(), phase, before).cache());
      try {
        gathered.ifPresent(
            requests -> {
              tasks.addAll(requests.map(Gathered::sized).collect("encoding"));
              series.add(requests.flatMap(Gathered::series));
            });
        tasks.sort(Comparator.comparing(sized -> sized.task().model()));
        series.stream()
            .reduce(Data::union)
            .map(all -> planner.within(phase).train(all, tasks))
            .orElse(Map.of())
            .forEach(
                (model, ended) ->
                    done.put(model, done.getOrDefault(model, Phases.NONE).with(phase, ended)));
      } finally {
        gathered.ifPresent(Data::release);
      }
    }
  }

  /** A gathered model is prepared anew for each phase, which costs little beside its rounds. */
  private static Data<Gathered> requests(
      Data<List<Series>> groups,
      Fitter fitter,
      Assignment assignment,
      String phase,
      Lookup<Phases> done) {
    return groups.flatMap(
        group -> {
          Pool<Series> pool = Pool.of(assignment, group);
          return request(fitter, pool, () -> fitter.prepare(pool), phase, done.find(pool.model()))
              .stream()
              .map(request -> new Gathered(request.sized(), request.series().collect(phase)))
              .toList();
        });
  }

  private static Optional<PreparedModel.Request> request(
      Fitter fitter,
      Pool<Series> pool,
      Supplier<PreparedModel> model,
      String phase,
      @Nullable Phases done) {
    return Optional.ofNullable(
        pool.attempt(
            () ->
                fitter
                    .request(model.get(), phase, Objects.requireNonNullElse(done, Phases.NONE))
                    .orElse(null)));
  }

  private List<Pool.Outcome<DescribedModel>> finish(List<Pool<Series>> largePools) {
    Fitter steps = fitter;
    try (SharedMap<Phases> ended = new SharedMap<>(planner.engine(), done)) {
      List<Pool.Outcome<DescribedModel>> outcomes =
          new ArrayList<>(
              ModelSource.inTasks(
                  pools,
                  "describing states",
                  Checkpoints.NONE.finished(),
                  (pool, unused) ->
                      steps.finish(steps.prepare(pool), ended.get(pool.model()), Plan.REDUCE)));
      for (Pool<Series> pool : largePools) {
        PreparedModel model = large.get(pool);
        outcomes.add(
            pool.outcome(
                model == null
                    ? null
                    : pool.attempt(
                        () -> steps.finish(model, ended.get(pool.model()), Plan.REDUCE))));
      }
      return outcomes;
    }
  }
}
