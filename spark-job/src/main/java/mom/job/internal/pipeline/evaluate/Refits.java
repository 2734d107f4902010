package mom.job.internal.pipeline.evaluate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mom.encoding.EncodingType;
import mom.evaluation.Baseline;
import mom.evaluation.Fold;
import mom.evaluation.Schedule;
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
import mom.job.internal.engine.Progress;
import mom.job.internal.engine.SharedMap;
import mom.job.internal.pipeline.fit.DescribedModel;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.FitPipeline;
import mom.job.internal.pipeline.fit.Initialization;
import mom.model.RegimeModel;
import org.jspecify.annotations.Nullable;

/**
 * Fits models period by period. Each fit is the one that {@code fit} would make of the rows known
 * then, and sees no other row.
 */
record Refits(
    FitOptions options, Schedule schedule, List<BaselineKind> baselines, Checkpoints checkpoints)
    implements Serializable {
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
      // The series of a pool mostly have the same days, which need no sorting.
      if (Arrays.equals(times, other.times)) {
        return this;
      }
      long[] both =
          LongStream.concat(Arrays.stream(times), Arrays.stream(other.times)).sorted().toArray();
      return new Calendar(model, firstRow, distinct(both, 0));
    }
  }

  private static long[] distinct(long[] ascending, int from) {
    return IntStream.range(from, ascending.length)
        .filter(i -> i == from || ascending[i] != ascending[i - 1])
        .mapToLong(i -> ascending[i])
        .toArray();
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
      Progress.of(notes).detail("refit " + (step + 1) + " of " + most);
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

  private String modelOf(Series series) {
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
    int firstRow =
        EncodingType.firstRow(
            ModelShape.of(SeriesProfile.columnsOf(series), options, start).types());
    return new Calendar(modelOf(series), firstRow, distinct(series.times(), firstRow));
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
      Map<BaselineKind, Map<String, Trained>> variants = fitBaselines(fitted);
      fitted
          .models()
          .forEach(
              (model, described) -> {
                Folds own = Maps.at(folds, model);
                own.last = described;
                own.all.add(
                    new Fold(
                        Maps.at(due, model).period(),
                        described.model().withFit(null),
                        baselines.stream().map(kind -> baseline(kind, model, variants)).toList()));
              });
      for (SeriesStatus status : dataset.statuses()) {
        status
            .model()
            .ifPresent(
                model -> note(status, Maps.at(folds, model), fitted.models().get(model), variants));
      }
    }
  }

  /** Keeps what a refit says of one series. */
  private void note(
      SeriesStatus status,
      Folds folds,
      @Nullable DescribedModel fitted,
      Map<BaselineKind, Map<String, Trained>> variants) {
    if (fitted == null) {
      folds.failure = Objects.requireNonNullElse(folds.failure, status.message());
      return;
    }
    status.warnings().stream()
        .filter(warning -> !fitted.warnings().contains(warning))
        .forEach(warning -> folds.warn(status.id(), warning));
    folds.converged &=
        FitPipeline.unfinished(fitted.model().fit().orElseThrow(), options).isEmpty();
    variants.forEach(
        (kind, trained) ->
            FitPipeline.unfinished(Maps.at(trained, fitted.model().id()).summary(), options)
                .ifPresent(
                    warning -> {
                      folds.converged = false;
                      folds.warn(status.id(), "for the baseline " + kind + ", " + warning);
                    }));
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

  /** Fits the baselines that belong to the models' own family, and returns them by model id. */
  private Map<BaselineKind, Map<String, Trained>> fitBaselines(FitPipeline fitted) {
    Map<BaselineKind, Map<String, Trained>> variants = new EnumMap<>(BaselineKind.class);
    for (BaselineKind kind : baselines) {
      if (kind.ofEachSeries().isEmpty()) {
        variants.put(
            kind,
            fitted
                .fitter()
                .fitVariants(
                    kind.toString(),
                    (model, like) ->
                        kind.settings(Maps.at(fitted.fits(), model).model(), like, options)));
      }
    }
    return variants;
  }

  private static Baseline baseline(
      BaselineKind kind, String model, Map<BaselineKind, Map<String, Trained>> variants) {
    return kind.ofEachSeries()
        .orElseGet(
            () ->
                Baseline.of(
                    kind.toString(),
                    Maps.at(Objects.requireNonNull(variants.get(kind)), model)
                        .model()
                        .withFit(null)));
  }
}
