package mom.job.internal.pipeline.fit;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import mom.encoding.ContinuousEncoding;
import mom.internal.em.DataSummary;
import mom.internal.em.EmSettings;
import mom.internal.em.Start;
import mom.internal.em.Trained;
import mom.internal.em.TrainingSeries;
import mom.internal.em.TrainingTask;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.Pool;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.distributed.AssignedSeries;
import mom.job.internal.distributed.SizedTask;
import mom.job.internal.engine.Data;
import mom.job.internal.engine.Fn;
import mom.job.internal.input.LabelsFile;
import mom.job.internal.pipeline.encode.EncodedSeries;
import mom.model.Observations;
import mom.model.RegimeModel;
import mom.training.Criterion;
import mom.training.HoldoutScore;
import mom.training.Trial;
import org.jspecify.annotations.Nullable;

/** A model whose series are encoded, so that either plan can train it. */
final class PreparedModel {
  /** One training, with its data. */
  record Request(SizedTask sized, Data<AssignedSeries> series) {}

  private final Pool<EncodedSeries> pool;
  private final TrainingTask task;
  private final Initialization start;
  private final Criterion criterion;
  private final SortedMap<String, Integer> lengths;
  private @Nullable List<Trial> heldOut;

  /** Encodes the series. Those that do not suit the task fail. */
  PreparedModel(Pool<Series> series, TrainingTask task, Initialization start, Criterion criterion) {
    this.start = start;
    this.criterion = criterion;
    LabelsFile known = start.known();
    pool = series.map(one -> encode(one, task, known));
    lengths =
        byId(EncodedSeries.check(pool, task.family().encoding(), task.settings().conditionOn()));
    boolean holds =
        known != null
            && pool.visit("applying the known states", EncodedSeries::hasKnownStates)
                .contains(true);
    if (known != null && !holds) {
      pool.warn("no period of --known-states holds any of the rows that it was trained on");
    }
    this.task = task.with(task.start().withKnownStates(holds));
  }

  private static EncodedSeries encode(
      Series series, TrainingTask task, @Nullable LabelsFile known) {
    EncodedSeries one = EncodedSeries.of(series, task.family(), task.settings().conditionOn());
    for (int t = 0; t < one.observations().length(); t++) {
      if (one.observations().isUnknown(t)) {
        throw new SeriesProblem(impossibleStart(one.describeImpossible(t, null)));
      }
    }
    return known == null ? one : one.withKnownStates(known, task.settings().states());
  }

  private static String impossibleStart(String why) {
    return "the data is impossible under the given start: " + why + "; give a start that allows it";
  }

  private static String whyImpossible(EncodedSeries series, RegimeModel start) {
    return series
        .firstImpossible(start)
        .map(PreparedModel::impossibleStart)
        .or(
            () ->
                series
                    .firstImpossibleState(start)
                    .map(why -> why + "; correct --known-states, or the start that rules it out"))
        .orElse(impossibleStart("see the other series of its pool"));
  }

  private <V> SortedMap<String, V> byId(List<V> ofLiveSeries) {
    SortedMap<String, V> byId = new TreeMap<>();
    pool.live().forEach(status -> byId.put(status.id(), ofLiveSeries.get(byId.size())));
    return byId;
  }

  /** A regression needs enough rows, and columns that vary. Symbols always give a model. */
  Optional<String> defect() {
    if (!(task.family().encoding() instanceof ContinuousEncoding)) {
      return Optional.empty();
    }
    TrainingTask plain = task.with(Start.RANDOM);
    return assigned(null)
        .<DataSummary>mapPartitions(
            (partition, series) -> {
              DataSummary summary = plain.newSummary();
              series.forEachRemaining(one -> summary.add(one.series()));
              return List.of(summary).iterator();
            })
        .collect("checking the regression")
        .stream()
        .reduce(DataSummary::merge)
        .flatMap(summary -> summary.problem().defect(task.settings()));
  }

  Pool<EncodedSeries> pool() {
    return pool;
  }

  Initialization start() {
    return start;
  }

  /** Whether the user has said what each state number means. */
  boolean numbersStates() {
    return start.numbersStates() || task.start().known();
  }

  boolean isWarm() {
    return task.start().warm();
  }

  long positions() {
    return lengths.values().stream().mapToLong(Integer::longValue).sum();
  }

  Data<AssignedSeries> training() {
    return assigned(task.start().labelled() ? start.labels() : null);
  }

  private Data<AssignedSeries> assigned(@Nullable LabelsFile labels) {
    String model = pool.model();
    return pool.rows()
        .map(
            one -> {
              int[] states = labels == null ? null : one.statesIn(labels, 0);
              return new AssignedSeries(
                  model, new TrainingSeries(one.id(), one.observations(), states));
            });
  }

  /** Asks for each number of states on the beginning of every series, if there is a choice. */
  Optional<Request> holdout() {
    if (task.searches().size() == 1) {
      return Optional.empty();
    }
    int history = task.settings().conditionOn();
    Fn<Observations, Integer> kept = all -> HoldoutScore.trainingLength(all, history);
    return Optional.of(
        new Request(
            new SizedTask(
                task, byId(pool.visit("holding data out", one -> kept.apply(one.observations())))),
            training()
                .map(
                    one ->
                        new AssignedSeries(
                            one.model(),
                            one.series().head(kept.apply(one.series().observations()))))));
  }

  /** Asks for the searches on all the data: each number of states, or the one that held up best. */
  Request whole(Phases done) {
    List<EmSettings> searches =
        done.of(Phases.HOLDOUT).isEmpty()
            ? task.searches()
            : List.of(task.searches().get(criterion.choose(trials(done))));
    return new Request(new SizedTask(task.with(searches), lengths), training());
  }

  /** Asks for another model of the same observations, from random starts. */
  Request variant(Fitter.Variant variant, Phases done) {
    EmSettings settings = variant.settings(chosen(done).model(), task.settings());
    return new Request(
        new SizedTask(
            new TrainingTask(
                task.model(), task.family().ofBaselines(), List.of(settings), Start.RANDOM),
            lengths),
        training());
  }

  /** Returns each number of states that was tried; none if there was no choice. */
  List<Trial> trials(Phases done) {
    if (done.of(Phases.HOLDOUT).isEmpty()) {
      List<Trained> results = done.of(Phases.FIT);
      return results.size() == 1
          ? List.of()
          : results.stream().map(one -> trial(one, null)).toList();
    } else if (heldOut == null) {
      heldOut =
          done.of(Phases.HOLDOUT).stream()
              .map(one -> trial(one, scoreHeldOut(one.model())))
              .toList();
    }
    return heldOut;
  }

  private HoldoutScore scoreHeldOut(RegimeModel model) {
    return pool
        .visit("scoring held-out data", one -> HoldoutScore.of(model, one.observations()))
        .stream()
        .reduce(HoldoutScore::plus)
        .orElseThrow();
  }

  private static Trial trial(Trained result, @Nullable HoldoutScore score) {
    return new Trial(result.model().states(), result.summary(), result.evidence(), score);
  }

  /**
   * Returns the search that won.
   *
   * @throws SeriesProblem if the start was impossible; each series that shows why names its row
   */
  Trained chosen(Phases done) {
    RegimeModel impossible = Maps.at(done.done(), Phases.FIT).impossibleStart();
    if (impossible != null) {
      List<String> reasons =
          pool.visit("finding impossible observations", one -> whyImpossible(one, impossible));
      Iterator<String> why = reasons.iterator();
      pool.live().forEach(status -> status.fail(why.next()));
      throw new SeriesProblem(reasons.get(0));
    }
    List<Trained> results = done.of(Phases.FIT);
    return results.get(results.size() == 1 ? 0 : criterion.choose(trials(done)));
  }
}
