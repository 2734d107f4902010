package mom.job.internal.pipeline.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import mom.encoding.ContinuousEncoding;
import mom.encoding.SeriesEncoding;
import mom.internal.em.DataSummary;
import mom.internal.em.EmSettings;
import mom.internal.em.Start;
import mom.internal.em.Trained;
import mom.internal.em.TrainingSeries;
import mom.internal.em.TrainingTask;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.distributed.AssignedSeries;
import mom.job.internal.distributed.Planner;
import mom.job.internal.distributed.SizedTask;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.SharedMap;
import mom.job.internal.input.LabelsFile;
import mom.job.internal.pipeline.encode.EncodedSeries;
import mom.job.internal.pipeline.encode.EncodedSet;
import mom.model.RegimeModel;
import mom.training.Criterion;
import mom.training.Trial;
import org.jspecify.annotations.Nullable;

/** Trains the models of a set of series. The series are encoded once, for any number of fits. */
public final class Fitter {
  private final SeriesSet dataset;
  private final FitOptions options;
  private final Planner planner;
  private final Map<String, TrainingTask> tasks;
  private final EncodedSet encoded;
  private final Data<AssignedSeries> training;

  /** Learns the encodings and encodes the series, which must have their models. */
  public Fitter(
      SeriesSet dataset, FitOptions options, Initialization initialization, Planner planner) {
    this.dataset = dataset;
    this.options = options;
    this.planner = planner;
    Map<String, ModelSpec> specs =
        dataset.eachModel(
            (model, statuses) ->
                ModelSpec.of(
                    model, statuses.get(0).profile().columns(), options, initialization.of(model)));
    Map<String, SeriesEncoding> learned =
        ModelEncodings.learn(dataset, specs, options, initialization.keepsBins());
    tasks =
        dataset.eachModel(
            (model, statuses) ->
                Maps.at(specs, model)
                    .task(model, Maps.at(learned, model), options, initialization.of(model)));
    SharedMap<LabelsFile> labels =
        dataset.share(
            Maps.transform(labelled(), unused -> Objects.requireNonNull(initialization.labels())));
    encoded =
        new EncodedSet(
            dataset, tasks, (series, model, task) -> encode(series, task, labels.find(model)));
    training = encoded.series().map(one -> assigned(one, labels.find(one.model())));
    failDefectiveData();
  }

  /** A regression needs enough rows, and columns that vary. Symbols always give a model. */
  private void failDefectiveData() {
    Map<String, TrainingTask> regressions =
        new HashMap<>(Maps.transform(tasks, task -> task.with(Start.RANDOM)));
    regressions
        .values()
        .removeIf(task -> !(task.family().encoding() instanceof ContinuousEncoding));
    Map<String, DataSummary> summaries =
        encoded.visit(
            "checking the regressions",
            regressions,
            (one, model, task) -> {
              DataSummary summary = task.newSummary();
              summary.add(assigned(one, null).series());
              return summary;
            });
    dataset
        .byModel()
        .forEach(
            (model, statuses) ->
                statuses.stream()
                    .flatMap(status -> Stream.ofNullable(summaries.get(status.id())))
                    .reduce(DataSummary::merge)
                    .flatMap(summary -> summary.problem().defect(Maps.at(tasks, model).settings()))
                    .ifPresent(reason -> statuses.forEach(status -> status.fail(reason))));
  }

  private Map<String, TrainingTask> labelled() {
    Map<String, TrainingTask> labelled = new HashMap<>(tasks);
    labelled.values().removeIf(task -> !task.start().labelled());
    return labelled;
  }

  private static EncodedSeries encode(
      Series series, TrainingTask task, @Nullable LabelsFile labels) {
    EncodedSeries one =
        EncodedSeries.of(series, task.model(), task.family(), task.settings().conditionOn());
    for (int t = 0; t < one.observations().length(); t++) {
      if (one.observations().isUnknown(t)) {
        throw impossibleStart(one.describeImpossible(t, null));
      }
    }
    // Labels that do not suit a series must fail it here, and not a whole task later.
    AssignedSeries unused = assigned(one, labels);
    return one;
  }

  private static AssignedSeries assigned(EncodedSeries one, @Nullable LabelsFile labels) {
    int[] states =
        labels == null
            ? null
            : Arrays.copyOfRange(labels.states(one.series()), one.rowOf(0), one.series().length());
    return new AssignedSeries(
        one.model(), new TrainingSeries(one.id(), one.observations(), states));
  }

  private static SeriesProblem impossibleStart(String why) {
    return new SeriesProblem(
        "the data is impossible under the given start: " + why + "; give a start that allows it");
  }

  public EncodedSet encoded() {
    return encoded;
  }

  /** Trains each model and chooses its number of states. Series whose start is impossible fail. */
  public SortedMap<String, Fitted> fit() {
    Map<String, Holdout.Trials> holdouts =
        options.select() == Criterion.HOLDOUT
            ? Holdout.run(
                encoded,
                planner,
                training,
                sized(task -> task).stream()
                    .filter(one -> one.task().searches().size() > 1)
                    .toList())
            : Map.of();
    Map<String, TrainingTask.Done> done =
        planner.train(
            "fit",
            training,
            sized(
                task -> {
                  Holdout.Trials holdout = holdouts.get(task.model());
                  return holdout == null
                      ? task
                      : task.with(
                          List.of(task.searches().get(Criterion.HOLDOUT.choose(holdout.trials()))));
                }));
    failImpossibleStarts(done);
    return dataset.eachModel(
        (model, statuses) -> choose(model, Maps.at(done, model).results(), holdouts.get(model)));
  }

  /** Trains other models on the same observations, from random starts. */
  public Map<String, Trained> fitVariants(
      String name, BiFunction<String, EmSettings, EmSettings> variant) {
    List<SizedTask> variants =
        sized(
            task ->
                task.with(Start.RANDOM)
                    .with(List.of(variant.apply(task.model(), task.settings()))));
    return Maps.transform(planner.train(name, training, variants), done -> done.results().get(0));
  }

  private List<SizedTask> sized(UnaryOperator<TrainingTask> change) {
    return List.copyOf(
        dataset
            .eachModel(
                (model, statuses) -> {
                  SortedMap<String, Integer> lengths = new TreeMap<>();
                  statuses.forEach(status -> lengths.put(status.id(), encoded.length(status.id())));
                  return new SizedTask(change.apply(Maps.at(tasks, model)), lengths);
                })
            .values());
  }

  /** Names the row in each series that has one, and fails the rest of its pool with it. */
  private void failImpossibleStarts(Map<String, TrainingTask.Done> done) {
    Map<String, RegimeModel> starts = new HashMap<>();
    done.forEach(
        (model, task) ->
            Optional.ofNullable(task.impossibleStart())
                .ifPresent(start -> starts.put(model, start)));
    encoded
        .visit(
            "finding impossible observations",
            starts,
            (one, model, start) ->
                one.firstImpossible(start).orElse("see the other series of its pool"))
        .forEach((id, why) -> dataset.status(id).fail(impossibleStart(why).reason()));
  }

  private Fitted choose(String model, List<Trained> results, Holdout.@Nullable Trials holdout) {
    List<Trial> trials =
        results.size() == 1
            ? List.of()
            : results.stream()
                .map(one -> new Trial(one.model().states(), one.summary(), one.evidence(), null))
                .toList();
    return new Fitted(
        results.get(trials.isEmpty() ? 0 : options.select().choose(trials)),
        results.stream().flatMap(one -> one.restarts().stream()).toList(),
        holdout == null ? trials : holdout.trials(),
        results.stream().mapToLong(Trained::eSteps).sum()
            + (holdout == null ? 0 : holdout.eSteps()),
        planner.planOf(model),
        Maps.at(tasks, model).start().warm());
  }
}
