package mom.job.internal.pipeline.evaluate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mom.internal.em.EmSettings;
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
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.Fitted;
import mom.job.internal.pipeline.fit.Fitter;
import mom.job.internal.pipeline.fit.Initialization;
import mom.job.internal.pipeline.states.Described;
import mom.job.internal.pipeline.states.StateSurvey;
import mom.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * Fits models period by period. Each fit is the one that {@code fit} would make of the rows known
 * then, and sees no other row.
 */
record Refits(FitOptions options, Schedule schedule, Checkpoints checkpoints)
    implements Serializable {
  /** The chain and the independent draws get just enough smoothing to call nothing impossible. */
  private static final double PLAIN_PRIOR = 1;

  /**
   * How one model's walk went.
   *
   * @param failure why it could not be completed, if it could not
   */
  record Folds(List<Fold> all, @Nullable String failure) implements Serializable {}

  /** One model's period, with the rows before an observation that it needs. */
  private record Cut(Schedule.Period period, int lead) implements Serializable {}

  private record Calendar(String model, int lead, long[] times) implements Serializable {
    Calendar merge(Calendar other) {
      long[] both =
          LongStream.concat(Arrays.stream(times), Arrays.stream(other.times)).sorted().toArray();
      return new Calendar(
          model,
          lead,
          IntStream.range(0, both.length)
              .filter(i -> i == 0 || both[i] != both[i - 1])
              .mapToLong(i -> both[i])
              .toArray());
    }
  }

  /** Walks all the models of some series side by side, and returns their folds by model id. */
  Map<String, Folds> run(
      Engine engine,
      Data<Series> series,
      Initialization initialization,
      Plan plan,
      Consumer<String> notes) {
    Map<String, List<Cut>> cuts = Maps.transform(calendars(series, initialization), this::cutsOf);
    Map<String, List<Fold>> folds = Maps.transform(cuts, unused -> new ArrayList<>());
    Map<String, String> failures = new HashMap<>();
    int most = cuts.values().stream().mapToInt(List::size).max().orElse(0);
    for (int step = 0; step < most; step++) {
      notes.accept("refit " + (step + 1) + " of " + most);
      Map<String, Cut> due = new HashMap<>();
      for (Map.Entry<String, List<Cut>> own : cuts.entrySet()) {
        if (step < own.getValue().size() && !failures.containsKey(own.getKey())) {
          due.put(own.getKey(), own.getValue().get(step));
        }
      }
      Planner planner = new Planner(engine, plan, checkpoints.within("refit " + step), note -> {});
      refit(engine, series, due, initialization, planner, folds, failures);
    }
    Map<String, Folds> walked = new HashMap<>();
    folds.forEach((model, all) -> walked.put(model, new Folds(all, failures.get(model))));
    return walked;
  }

  private List<Cut> cutsOf(Calendar calendar) {
    return schedule.periods(calendar.times()).stream()
        .map(period -> new Cut(period, calendar.lead()))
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
    Model start = initialization.exact().get(modelOf(series));
    boolean changes =
        start != null
            ? start.encoding().usesChanges()
            : options.encode().rules(SeriesProfile.columnsOf(series)).stream()
                .anyMatch(rule -> rule.type().isChange());
    int lead = changes ? 1 : 0;
    return new Calendar(
        modelOf(series), lead, Arrays.copyOfRange(series.times(), lead, series.length()));
  }

  private void refit(
      Engine engine,
      Data<Series> series,
      Map<String, Cut> due,
      Initialization initialization,
      Planner planner,
      Map<String, List<Fold>> folds,
      Map<String, String> failures) {
    try (SharedMap<Cut> cuts = new SharedMap<>(engine, due);
        SeriesSet dataset =
            new SeriesSet(engine, series.flatMap(one -> known(one, cuts.find(modelOf(one)))))) {
      Fitter.assign(dataset, options);
      Fitter fitter = new Fitter(dataset, options, initialization, planner);
      Map<String, Fitted> fits = fitter.fit();
      List<Map<String, Model>> baselines = baselines(fitter, fits);
      Map<String, Described> numbered =
          StateSurvey.run(
              dataset,
              dataset.eachModel(
                  (model, statuses) ->
                      subject(
                          Maps.at(fits, model), Maps.at(folds, model), statuses, initialization)));
      numbered.forEach(
          (model, fitted) ->
              Maps.at(folds, model)
                  .add(
                      new Fold(
                          Maps.at(due, model).period(),
                          fitted,
                          baselines.stream().map(method -> Maps.at(method, model)).toList())));
      for (SeriesStatus status : dataset.statuses()) {
        status
            .model()
            .filter(model -> !numbered.containsKey(model))
            .ifPresent(model -> failures.putIfAbsent(model, status.message()));
      }
    }
  }

  private static List<Series> known(Series series, @Nullable Cut cut) {
    return Stream.ofNullable(cut)
        .map(
            due ->
                Slices.between(series, due.period().from(), due.period().trainedTo(), due.lead()))
        .filter(slice -> slice.length() > 0)
        .toList();
  }

  private static StateSurvey.Subject subject(
      Fitted fitted,
      List<Fold> before,
      List<SeriesStatus> statuses,
      Initialization initialization) {
    Map<String, Model> earlier = new HashMap<>();
    if (!before.isEmpty()) {
      statuses.forEach(
          status -> earlier.put(status.id(), before.get(before.size() - 1).fitted().model()));
    }
    return StateSurvey.Subject.of(fitted, earlier, initialization.numbersStates());
  }

  private List<Map<String, Model>> baselines(Fitter fitter, Map<String, Fitted> fits) {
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
        Set.of());
  }
}
