package mom.job.internal.pipeline.fit;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import mom.encoding.Encoding;
import mom.inference.Filter;
import mom.internal.discrete.inference.HistoryCodes;
import mom.internal.em.EmSettings;
import mom.internal.em.LabelCounts;
import mom.internal.em.Start;
import mom.internal.em.Trained;
import mom.job.internal.dataset.Attempt;
import mom.job.internal.dataset.Maps;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesProblem;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.distributed.Encoded;
import mom.job.internal.distributed.Planner;
import mom.job.internal.distributed.SizedTask;
import mom.job.internal.distributed.TrainingTask;
import mom.job.internal.engine.Data;
import mom.job.internal.input.LabelsFile;
import mom.job.internal.pipeline.encode.Encoder;
import mom.job.internal.pipeline.encode.Encodings;
import mom.model.FitSummary;
import mom.model.Model;
import mom.model.Sequence;
import org.jspecify.annotations.Nullable;

/** Fits the models of a roster. Its series are encoded once, for any number of fits. */
public final class Fitter {
  private final SeriesSet dataset;
  private final FitOptions options;
  private final Planner planner;
  private final Data<Encoded> sequences;
  private final SortedMap<String, SizedTask> loads;

  /** Learns the encodings and encodes the series, which must have been {@link #assign}ed. */
  public Fitter(
      SeriesSet dataset, FitOptions options, Initialization initialization, Planner planner) {
    this.dataset = dataset;
    this.options = options;
    this.planner = planner;
    Map<String, ModelSpec> outlines =
        dataset.eachModel(
            (model, statuses) -> ModelSpec.of(model, statuses, options, initialization.of(model)));
    Map<String, Encoding> learned =
        Encodings.learn(dataset, Maps.transform(outlines, ModelSpec::encodingSpec));
    Map<String, TrainingTask> jobs =
        dataset.eachModel(
            (model, statuses) ->
                Maps.at(outlines, model)
                    .job(model, Maps.at(learned, model), options, initialization.of(model)));
    Map<String, LabelCounts> counts = countLabels(dataset, jobs, initialization);
    Data<Attempt<Encoded>> encoded =
        dataset.keep(dataset.attempt(dataset.share(jobs), Fitter::encode));
    Map<String, Integer> lengths =
        dataset.settle(
            "encoding", encoded.map(attempt -> attempt.map(one -> one.sequence().length())));
    sequences = encoded.flatMap(Attempt::values);
    loads =
        dataset.eachModel(
            (model, statuses) -> {
              TrainingTask job = Maps.at(jobs, model);
              SortedMap<String, Integer> own = new TreeMap<>();
              statuses.forEach(status -> own.put(status.id(), Maps.at(lengths, status.id())));
              return new SizedTask(
                  !counts.containsKey(model)
                      ? job
                      : job.with(new Start(null, counts.get(model), initialization.p(), false)),
                  own);
            });
  }

  /** Gives each series the model that the pooling calls for. */
  public static void assign(SeriesSet dataset, FitOptions options) {
    dataset
        .live()
        .forEach(
            status ->
                status.assign(options.pooling().modelOf(status.id(), status.profile().pool())));
  }

  private static Encoded encode(Series series, String model, TrainingTask job) {
    Sequence sequence = Encoder.encode(series, job.encoding());
    for (int t = 0; t < sequence.length(); t++) {
      if (sequence.symbol(t) == Sequence.UNKNOWN) {
        throw impossibleStart(
            Encoder.impossible(series, job.alphabet(), job.encoding(), sequence, t));
      }
    }
    return new Encoded(model, series.id(), sequence);
  }

  private static SeriesProblem impossibleStart(String why) {
    return new SeriesProblem(
        "the data is impossible under the given start: " + why + "; give a start that allows it");
  }

  private static Map<String, LabelCounts> countLabels(
      SeriesSet dataset, Map<String, TrainingTask> jobs, Initialization initialization) {
    LabelsFile labels = initialization.labels();
    if (labels == null) {
      return Map.of();
    }
    Map<String, TrainingTask> labelled = new HashMap<>(jobs);
    labelled.keySet().removeIf(model -> initialization.of(model).labels() == null);
    Map<String, LabelCounts> byModel = new HashMap<>();
    dataset
        .visit(
            "counting labelled moves",
            labelled,
            (series, model, job) -> {
              EmSettings settings = job.settings();
              int[] states = labels.states(series);
              return new LabelCounts(settings.states())
                  .add(
                      new HistoryCodes(job.alphabet().size(), settings.order()),
                      settings.conditionOn(),
                      Encoder.encode(series, job.encoding()),
                      Arrays.copyOfRange(states, Encoder.firstRow(job.encoding()), states.length));
            })
        .forEach(
            (id, counts) ->
                byModel.merge(
                    dataset.status(id).model().orElseThrow(), counts, LabelCounts::merge));
    return byModel;
  }

  /** Trains each model and chooses its number of states. Series whose start is impossible fail. */
  public SortedMap<String, Fitted> fit() {
    List<SizedTask> undecided =
        loads.values().stream().filter(load -> load.job().searches().size() > 1).toList();
    Map<String, Holdout.Verdict> verdicts =
        options.select() == FitOptions.Criterion.HOLDOUT && !undecided.isEmpty()
            ? Holdout.run(dataset, planner, sequences, undecided)
            : Map.of();
    Map<String, TrainingTask.Done> done =
        train(
            "fit",
            job -> {
              Holdout.Verdict verdict = verdicts.get(job.model());
              return verdict == null ? job : job.with(List.of(job.searches().get(verdict.best())));
            });
    failImpossibleStarts(done);
    return dataset.eachModel(
        (model, statuses) -> choose(model, Maps.at(done, model).results(), verdicts.get(model)));
  }

  /** Trains other models on the same symbols, from random starts. */
  public Map<String, Model> fitVariants(
      String name, BiFunction<String, EmSettings, EmSettings> variant) {
    return Maps.transform(
        train(
            name,
            job ->
                job.with(Start.RANDOM).with(List.of(variant.apply(job.model(), job.settings())))),
        done -> done.results().get(0).model());
  }

  private Map<String, TrainingTask.Done> train(String phase, UnaryOperator<TrainingTask> change) {
    return planner.train(
        phase,
        sequences,
        dataset.byModel().keySet().stream()
            .map(model -> Maps.at(loads, model))
            .map(load -> new SizedTask(change.apply(load.job()), load.lengths()))
            .toList());
  }

  /** Names the row in each series that has one, and fails the rest of its pool with it. */
  private void failImpossibleStarts(Map<String, TrainingTask.Done> done) {
    Map<String, Model> starts = new HashMap<>();
    done.forEach(
        (model, job) ->
            Optional.ofNullable(job.impossibleStart())
                .ifPresent(start -> starts.put(model, start)));
    dataset.visit(
        "finding impossible observations",
        starts,
        (series, model, start) -> firstImpossible(series, start));
    for (SeriesStatus status : dataset.live()) {
      if (status.model().filter(starts::containsKey).isPresent()) {
        status.fail(impossibleStart("see the other series of its pool").reason());
      }
    }
  }

  private static boolean firstImpossible(Series series, Model start) {
    Sequence sequence = Encoder.encode(series, start.encoding());
    Filter filter = new Filter(start);
    for (int t = 0; t < sequence.length(); t++) {
      if (filter.update(sequence.symbol(t)) == Double.NEGATIVE_INFINITY) {
        throw impossibleStart(
            Encoder.impossible(series, start.alphabet(), start.encoding(), sequence, t));
      }
    }
    return false;
  }

  private Fitted choose(String model, List<Trained> results, Holdout.@Nullable Verdict verdict) {
    ToDoubleFunction<FitSummary> criterion =
        options.select() == FitOptions.Criterion.AIC ? FitSummary::aic : FitSummary::bic;
    List<Fitted.Trial> trials =
        results.stream()
            .filter(unused -> results.size() > 1)
            .map(
                one ->
                    new Fitted.Trial(one.model().states(), one.model().fit().orElseThrow(), null))
            .toList();
    return new Fitted(
        Collections.min(
            results,
            Comparator.comparingDouble(
                one -> criterion.applyAsDouble(one.model().fit().orElseThrow()))),
        results.stream().flatMap(one -> one.restarts().stream()).toList(),
        verdict == null ? trials : verdict.trials(),
        results.stream().mapToLong(Trained::eSteps).sum()
            + (verdict == null ? 0 : verdict.eSteps()),
        planner.planOf(model),
        Maps.at(loads, model).job().start().warm());
  }
}
