package mom.job.internal.pipeline.evaluate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mom.evaluation.Fold;
import mom.evaluation.Schedule;
import mom.internal.em.EmSettings;
import mom.internal.em.Trained;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesProfile;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.distributed.Checkpoints;
import mom.job.internal.distributed.Plan;
import mom.job.internal.distributed.Planner;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Engine;
import mom.job.internal.engine.SharedMap;
import mom.job.internal.pipeline.fit.DescribedModel;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.FitPipeline;
import mom.job.internal.pipeline.fit.Fitted;
import mom.job.internal.pipeline.fit.Fitter;
import mom.job.internal.pipeline.fit.Initialization;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * Fits models period by period. Each fit is the one that {@code fit} would make of the rows known
 * then, and sees no other row.
 */
record Refits(FitOptions options, Schedule schedule, Checkpoints checkpoints)
    implements Serializable {
  /** The chain and the independent draws get just enough smoothing to call nothing impossible. */
  private static final double PLAIN_PRIOR = 1;

  static final List<String> METHODS = List.of("mom", "hmm", "chain", "iid");

  /** What the refits of one model have given so far. */
  static final class Folds implements Serializable {
    private static final long serialVersionUID = 1;

    final List<Fold> all = new ArrayList<>();

    /** By series id, then by the text without its numbers, so that each kind is said once. */
    private final Map<String, Map<String, String>> warnings = new HashMap<>();

    @Nullable DescribedModel last;
    boolean converged = true;

    /** Why the refits could not be completed, if they could not. */
    @Nullable String failure;

    void warn(String series, String warning) {
      warnings
          .computeIfAbsent(series, unused -> new LinkedHashMap<>())
          .put(warning.replaceAll("\\d+", ""), warning);
    }

    /** The warnings of any refit, and what the last one says of its states. */
    List<String> warningsOf(String series) {
      return Stream.concat(
              warnings.getOrDefault(series, Map.of()).values().stream(),
              last == null ? Stream.empty() : last.warnings().stream())
          .toList();
    }
  }

  /** One model's period, and how many rows before its own an observation needs. */
  private record Window(Schedule.Period period, int firstRow) implements Serializable {}

  private record Calendar(String model, int firstRow, long[] times) implements Serializable {
    Calendar merge(Calendar other) {
      long[] both =
          LongStream.concat(Arrays.stream(times), Arrays.stream(other.times)).sorted().toArray();
      return new Calendar(
          model,
          firstRow,
          IntStream.range(0, both.length)
              .filter(i -> i == 0 || both[i] != both[i - 1])
              .mapToLong(i -> both[i])
              .toArray());
    }
  }

  /** Refits all the models of some series side by side, and returns their folds by model id. */
  Map<String, Folds> run(
      Engine engine,
      Data<Series> series,
      Initialization initialization,
      Plan plan,
      Consumer<String> notes) {
    Map<String, List<Window>> windows =
        Maps.transform(calendars(series, initialization), this::windowsOf);
    Map<String, Folds> folds = Maps.transform(windows, unused -> new Folds());
    int most = windows.values().stream().mapToInt(List::size).max().orElse(0);
    for (int step = 0; step < most; step++) {
      notes.accept("refit " + (step + 1) + " of " + most);
      Map<String, Window> due = new HashMap<>();
      for (Map.Entry<String, List<Window>> own : windows.entrySet()) {
        if (step < own.getValue().size() && Maps.at(folds, own.getKey()).failure == null) {
          due.put(own.getKey(), own.getValue().get(step));
        }
      }
      Planner planner = new Planner(engine, plan, checkpoints.within("refit " + step), note -> {});
      refit(engine, series, due, initialization, planner, folds);
    }
    return folds;
  }

  private List<Window> windowsOf(Calendar calendar) {
    return schedule.periods(calendar.times()).stream()
        .map(period -> new Window(period, calendar.firstRow()))
        .toList();
  }

  String modelOf(Series series) {
    return options.pooling().modelOf(series.id(), series.pool());
  }

  private Map<String, Calendar> calendars(Data<Series> series, Initialization initialization) {
    Map<String, Calendar> calendars = new HashMap<>();
    series
        .<Calendar>mapPartitions(
            (partition, elements) -> {
              Map<String, Calendar> own = new HashMap<>();
              elements.forEachRemaining(
                  one -> own.merge(modelOf(one), calendarOf(one, initialization), Calendar::merge));
              return own.values().iterator();
            })
        .collect("laying out the refits")
        .forEach(calendar -> calendars.merge(calendar.model(), calendar, Calendar::merge));
    return calendars;
  }

  private Calendar calendarOf(Series series, Initialization initialization) {
    RegimeModel start = initialization.exact().get(modelOf(series));
    boolean changes =
        start != null
            ? start.encoding().firstRow() > 0
            : options.encode().rules(SeriesProfile.columnsOf(series)).stream()
                .anyMatch(rule -> rule.type().isChange());
    int firstRow = changes ? 1 : 0;
    return new Calendar(
        modelOf(series), firstRow, Arrays.copyOfRange(series.times(), firstRow, series.length()));
  }

  private void refit(
      Engine engine,
      Data<Series> series,
      Map<String, Window> due,
      Initialization initialization,
      Planner planner,
      Map<String, Folds> folds) {
    try (SharedMap<Window> windows = new SharedMap<>(engine, due);
        SeriesSet dataset =
            new SeriesSet(engine, series.flatMap(one -> known(one, windows.find(modelOf(one)))))) {
      FitPipeline.assign(dataset, options);
      FitPipeline fitted =
          FitPipeline.run(
              dataset,
              options,
              initialization,
              planner,
              status ->
                  status
                      .model()
                      .map(model -> Maps.at(folds, model).last)
                      .map(DescribedModel::model));
      List<Map<String, Trained>> baselines = baselines(fitted.fitter(), fitted.fits());
      fitted
          .models()
          .forEach(
              (model, described) -> {
                Folds own = Maps.at(folds, model);
                own.last = described;
                own.all.add(
                    new Fold(
                        Maps.at(due, model).period(),
                        described.model(),
                        baselines.stream().map(method -> Maps.at(method, model).model()).toList()));
              });
      for (SeriesStatus status : dataset.statuses()) {
        status
            .model()
            .ifPresent(
                model ->
                    note(status, Maps.at(folds, model), fitted.models().get(model), baselines));
      }
    }
  }

  /** Keeps what a refit says of one series. */
  private void note(
      SeriesStatus status,
      Folds folds,
      @Nullable DescribedModel fitted,
      List<Map<String, Trained>> baselines) {
    if (fitted == null) {
      folds.failure = Objects.requireNonNullElse(folds.failure, status.message());
      return;
    }
    status.warnings().stream()
        .filter(warning -> !fitted.warnings().contains(warning))
        .forEach(warning -> folds.warn(status.id(), warning));
    folds.converged &=
        FitPipeline.unfinished(fitted.model().fit().orElseThrow(), options).isEmpty();
    for (int i = 0; i < baselines.size(); i++) {
      String name = METHODS.get(i + 1);
      FitPipeline.unfinished(Maps.at(baselines.get(i), fitted.model().id()).summary(), options)
          .ifPresent(
              warning -> {
                folds.converged = false;
                folds.warn(status.id(), "for the baseline " + name + ", " + warning);
              });
    }
  }

  private static List<Series> known(Series series, @Nullable Window window) {
    return Stream.ofNullable(window)
        .map(
            due ->
                series.slice(
                    due.period().start(series.times(), due.firstRow()),
                    due.period().trainingEnd(series.times())))
        .filter(slice -> slice.length() > 0)
        .toList();
  }

  private List<Map<String, Trained>> baselines(Fitter fitter, Map<String, Fitted> fits) {
    double plain = Objects.equals(options.prior(), 0.0) ? 0 : PLAIN_PRIOR;
    int restarts = Objects.requireNonNullElse(options.restarts(), EmSettings.DEFAULT_RESTARTS);
    return List.of(
        fitter.fitVariants(
            "hmm",
            (model, like) ->
                baseline(
                    like, Maps.at(fits, model).model().states(), 0, restarts, options.prior())),
        fitter.fitVariants(
            "chain", (model, like) -> baseline(like, 1, Math.max(1, like.order()), 1, plain)),
        fitter.fitVariants("iid", (model, like) -> baseline(like, 1, 0, 1, plain)));
  }

  private static EmSettings baseline(
      EmSettings like, int states, int order, int restarts, @Nullable Double prior) {
    return new EmSettings(
        states,
        order,
        like.conditionOn(),
        restarts,
        like.seed(),
        prior,
        Math.max(1, like.maxIterations()),
        like.tolerance(),
        like.plain(),
        Set.of(),
        states > 1 ? like.duration() : null);
  }
}
