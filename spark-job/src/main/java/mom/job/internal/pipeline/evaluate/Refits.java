package mom.job.internal.pipeline.evaluate;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mom.encoding.EncodingType;
import mom.evaluation.Schedule;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.Pool;
import mom.job.internal.dataset.Pools;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.distributed.Checkpoints;
import mom.job.internal.distributed.FinishedModels;
import mom.job.internal.distributed.Planner;
import mom.job.internal.engine.Digest;
import mom.job.internal.engine.SharedMap;
import mom.job.internal.pipeline.fit.DescribedModel;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.Fitter;
import mom.job.internal.pipeline.fit.ModelSource;
import mom.job.internal.pipeline.fit.ReducedFit;
import mom.job.internal.pipeline.fit.Starts;
import mom.model.RegimeModel;

/**
 * Fits models period by period. Each fit is the one that {@code fit} would make of the rows known
 * then, and sees no other row.
 */
record Refits(FitOptions options, Starts starts, Schedule schedule, List<BaselineKind> baselines)
    implements Serializable {
  /** The times at which a model's series have observations. */
  private static final class Calendar implements Digest<long[], Calendar> {
    private static final long serialVersionUID = 1;
    long[] times = {};

    @Override
    public void add(long[] more) {
      // The series of a pool mostly have the same days, which need no sorting.
      if (!Arrays.equals(times, more)) {
        long[] both =
            LongStream.concat(Arrays.stream(times), Arrays.stream(more)).sorted().toArray();
        times =
            IntStream.range(0, both.length)
                .filter(i -> i == 0 || both[i] != both[i - 1])
                .mapToLong(i -> both[i])
                .toArray();
      }
    }

    @Override
    public void merge(Calendar later) {
      add(later.times);
    }
  }

  /** Walks one model forward on the calling thread. */
  Folds inTask(Pool<Series> pool, FinishedModels.Log checkpoints) {
    List<Folds.Window> windows = windows(pool);
    return checkpoints.remember(
        pool.model(), Folds.class, () -> walk(pool.rows().collect("refitting"), windows));
  }

  private Folds walk(List<Series> series, List<Folds.Window> windows) {
    Folds folds = new Folds();
    Fitter fitter = fitter((model, id) -> folds.last == null ? null : folds.last.model());
    for (Folds.Window window : windows) {
      List<Series> known = series.stream().flatMap(one -> window.known(one).stream()).toList();
      if (folds.failure == null && !known.isEmpty()) {
        Pool<Series> pool = Pool.of(options.assignment(), known);
        folds.add(
            window,
            pool.outcome(pool.attempt(() -> fitter.fit(pool, Checkpoints.NONE.finished().open()))),
            options,
            baselines);
      }
    }
    return folds;
  }

  /** Walks some models forward side by side, under the reduced plan. */
  List<Pool.Outcome<Folds>> reduced(Pools pools, Planner planner) {
    List<Pool.Outcome<List<Folds.Window>>> laidOut =
        ModelSource.each(pools, "laying out the refits", (pool, unused) -> windows(pool));
    Map<String, List<Folds.Window>> windows = new HashMap<>();
    for (Pool.Outcome<List<Folds.Window>> one : laidOut) {
      if (one.value() != null) {
        windows.put(one.model(), one.value());
      }
    }
    Map<String, Folds> folds = Maps.transform(windows, unused -> new Folds());
    int most = windows.values().stream().mapToInt(List::size).max().orElse(0);
    for (int step = 0; step < most; step++) {
      planner.engine().progress().detail("refit " + (step + 1) + " of " + most);
      Map<String, Folds.Window> due = new HashMap<>();
      for (Map.Entry<String, List<Folds.Window>> own : windows.entrySet()) {
        if (step < own.getValue().size() && Maps.at(folds, own.getKey()).failure == null) {
          due.put(own.getKey(), own.getValue().get(step));
        }
      }
      refit(pools, planner.within("refit " + step), due, folds);
    }
    return laidOut.stream()
        .map(one -> new Pool.Outcome<>(one.model(), folds.get(one.model()), one.notes()))
        .toList();
  }

  private void refit(
      Pools pools, Planner planner, Map<String, Folds.Window> due, Map<String, Folds> folds) {
    Map<String, RegimeModel> before = new HashMap<>();
    folds.forEach(
        (model, own) -> {
          if (own.last != null) {
            before.put(model, own.last.model());
          }
        });
    try (SharedMap<RegimeModel> earlier = new SharedMap<>(planner.engine(), before);
        Pools known =
            pools.cut(
                planner.engine(),
                (model, series) ->
                    due.containsKey(model) ? due.get(model).known(series) : List.of())) {
      Fitter fitter = fitter((model, id) -> earlier.find(model));
      for (Pool.Outcome<DescribedModel> refit : ReducedFit.of(fitter, known, planner)) {
        Maps.at(folds, refit.model()).add(Maps.at(due, refit.model()), refit, options, baselines);
      }
    }
  }

  /**
   * Lays out a model's periods.
   *
   * @throws SeriesProblem if it has no start, or a baseline does not suit it
   */
  private List<Folds.Window> windows(Pool<Series> pool) {
    ModelShape shape =
        ModelShape.of(
            pool.live().get(0).profile().columns(),
            options,
            starts.given(pool.model(), pool::warn));
    Optional<String> conflict = shape.conflict(baselines);
    if (conflict.isPresent()) {
      throw new SeriesProblem(conflict.get());
    }
    int firstRow = EncodingType.firstRow(shape.types());
    Calendar calendar =
        pool.rows()
            .map(one -> Arrays.copyOfRange(one.times(), firstRow, one.length()))
            .digest("laying out the refits", partition -> new Calendar());
    return schedule.periods(calendar.times).stream()
        .map(period -> new Folds.Window(period, firstRow))
        .toList();
  }

  /** Also fits the baselines that belong to the models' own family. */
  private Fitter fitter(Fitter.Earlier earlier) {
    Map<String, Fitter.Variant> variants = new LinkedHashMap<>();
    baselines.stream()
        .sorted()
        .filter(kind -> kind.ofEachSeries().isEmpty())
        .forEachOrdered(
            kind ->
                variants.put(
                    kind.toString(), (model, like) -> kind.settings(model, like, options)));
    return new Fitter(options, starts, earlier, false, variants, true);
  }
}
