package mom.training;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mom.diagnostics.StateDiagnostics;
import mom.encoding.ColumnEncoding;
import mom.encoding.ContinuousEncoding;
import mom.encoding.Encoding;
import mom.encoding.SeriesData;
import mom.internal.em.EmSettings;
import mom.internal.em.Family;
import mom.internal.em.Start;
import mom.internal.em.TrainingSeries;
import mom.internal.em.TrainingTask;
import mom.internal.family.Families;
import mom.model.Alphabet;
import mom.model.ContinuousModel;
import mom.model.Emission;
import mom.model.Model;
import mom.model.Observations;
import mom.model.Parameter;
import mom.model.RegimeModel;
import mom.model.ScaleTerm;
import mom.model.Sequence;
import mom.model.Term;
import org.jspecify.annotations.Nullable;

/**
 * Fits a model by EM from many starts, on the calling thread. Set what differs from the defaults,
 * then call {@code fit}; the same settings and data give the same model. Not thread-safe.
 *
 * <p>{@code prior(0).plain(true).tolerance(0).maxIterations(n)} is exactly n updates of Algorithm 1
 * in Kouritzin, <i>Markov Observation Models</i> (arXiv 2208.06368).
 */
public final class Trainer {
  /** The family, under the present settings. */
  private final Supplier<Family> familyOf;

  /** Null for a model of symbols. */
  private final @Nullable Emission emission;

  private Set<Term> shared = Set.of();
  private String id = "model";
  private int states = 2;
  private int mostStates = 2;
  private Criterion criterion = Criterion.EVIDENCE;
  private int order = 1;
  private boolean independent;
  private int conditionOn;
  private @Nullable Integer restarts;
  private long seed;
  private @Nullable Double duration;
  private @Nullable Double prior;
  private int maxIterations = EmSettings.DEFAULT_MAX_ITERATIONS;
  private double tolerance = EmSettings.DEFAULT_TOLERANCE;
  private boolean plain;
  private Set<Parameter> frozen = Set.of();
  private @Nullable RegimeModel startModel;
  private @Nullable RegimeModel earlier;
  private double @Nullable [][] startP;
  private @Nullable List<int[]> labels;
  private @Nullable List<int[]> knownStates;

  /** Null for plain levels of volatility. */
  private @Nullable Set<ScaleTerm> scaleTerms = Set.of(ScaleTerm.values());

  private Trainer(Family discrete) {
    familyOf = () -> discrete;
    emission = null;
  }

  private Trainer(ContinuousEncoding encoding, Emission emission) {
    familyOf = () -> Families.of(encoding, emission, shared, order, scaleTerms);
    this.emission = emission;
    states = emission.defaultStates();
    mostStates = states;
    order = emission.defaultOrder();
  }

  /**
   * Returns a trainer of a {@link ContinuousModel}. Fit it with {@link #fitSeries}, and take the
   * model from {@link Fit#regimeModel}.
   */
  public static Trainer of(ContinuousEncoding encoding, Emission emission) {
    return new Trainer(encoding, emission);
  }

  /** Returns a trainer for sequences of these categories. */
  public static Trainer of(Alphabet alphabet) {
    return of(Encoding.of(new ColumnEncoding.Categorical(alphabet.names())));
  }

  /** Returns a trainer for sequences in this encoding, which the model will carry. */
  public static Trainer of(Encoding encoding) {
    return new Trainer(Families.of(encoding));
  }

  /** Returns a trainer whose restart 0 is exactly this model, and which keeps its shape. */
  public static Trainer from(Model start) {
    return from((RegimeModel) start);
  }

  /** As {@link #from(Model)}, for a model of any family. */
  public static Trainer from(RegimeModel start) {
    Trainer trainer =
        start instanceof ContinuousModel continuous
            ? of(continuous.encoding(), continuous.emission())
            : new Trainer(Families.of(start));
    trainer.startModel = start;
    trainer.scaleTerms =
        start instanceof ContinuousModel continuous ? continuous.scaleTerms().orElse(null) : null;
    return trainer.shapedLike(start);
  }

  /** Sets the model's name. */
  public Trainer id(String id) {
    this.id = id;
    return this;
  }

  /** Sets the number of hidden states. The default is 2, or {@link Emission#defaultStates}. */
  public Trainer states(int states) {
    return states(states, states);
  }

  /**
   * Tries each number of states in an inclusive range, and keeps the one that {@link #select}
   * chooses. It stops once three numbers in a row have not helped.
   */
  public Trainer states(int least, int most) {
    states = least;
    mostStates = most;
    return this;
  }

  /**
   * Sets how a number of states is chosen from a range. The default is {@link Criterion#EVIDENCE}.
   */
  public Trainer select(Criterion criterion) {
    this.criterion = criterion;
    return this;
  }

  /**
   * Goes on from an earlier model, as {@code --previous} does, and takes over its shape. It is
   * restart 0, and by default up to three others challenge it. If its symbols have no place in this
   * trainer's encoding, the fit starts afresh.
   */
  public Trainer warmStart(RegimeModel earlier) {
    this.earlier = earlier;
    return shapedLike(earlier);
  }

  private Trainer shapedLike(RegimeModel model) {
    shared = model instanceof ContinuousModel continuous ? continuous.shared() : shared;
    return id(model.id())
        .states(model.states())
        .order(model.order())
        .independent(isIndependent(model))
        .conditionOn(model.conditionOn());
  }

  private static boolean isIndependent(RegimeModel model) {
    return model instanceof Model discrete && discrete.independent();
  }

  /**
   * Sets how many earlier observations the next one depends on. The default is 1, or {@link
   * Emission#defaultOrder}. A continuous model may have 0.
   */
  public Trainer order(int order) {
    this.order = order;
    return this;
  }

  /** Holds these terms of a continuous model equal in all states. */
  public Trainer shared(Term... terms) {
    shared = Set.copyOf(Arrays.asList(terms));
    return this;
  }

  /** Sets the terms that a volatility model may use. By default it has all that the data allows. */
  public Trainer scaleTerms(ScaleTerm... terms) {
    scaleTerms = Set.copyOf(Arrays.asList(terms));
    return this;
  }

  /** Fits a plain hidden Markov model, in which a symbol depends on the state alone. */
  public Trainer independent(boolean independent) {
    this.independent = independent;
    return this;
  }

  /** Takes each sequence's first observations as history only. The default is 0. */
  public Trainer conditionOn(int observations) {
    this.conditionOn = observations;
    return this;
  }

  /**
   * Sets the number of restarts. The default is 32, or 8 if those agree; 1 with a given start; 4
   * with a warm one.
   */
  public Trainer restarts(int restarts) {
    this.restarts = restarts;
    return this;
  }

  /** Sets the seed of the random starts. The default is 0. */
  public Trainer seed(long seed) {
    this.seed = seed;
    return this;
  }

  /**
   * Sets the pseudo-observations in each row of q; 0 is maximum likelihood, with no smoothing
   * anywhere. By default the weight is chosen from the training data.
   */
  public Trainer prior(double weight) {
    this.prior = weight;
    return this;
  }

  /**
   * Has the prior expect a regime to last so many steps, for fewer switches. By default the data
   * decides.
   */
  public Trainer duration(double steps) {
    this.duration = steps;
    return this;
  }

  /** Caps each restart's iterations. The default is 1000. */
  public Trainer maxIterations(int maxIterations) {
    this.maxIterations = maxIterations;
    return this;
  }

  /**
   * Stops a restart that gains less than this share of its objective; 0 never does. Default 1e-9.
   */
  public Trainer tolerance(double tolerance) {
    this.tolerance = tolerance;
    return this;
  }

  /** Runs plain EM on every restart to its end, with no extrapolation or screening. */
  public Trainer plain(boolean plain) {
    this.plain = plain;
    return this;
  }

  /** Leaves these parameters as they start. */
  public Trainer freeze(Parameter... parameters) {
    this.frozen = Set.copyOf(Arrays.asList(parameters));
    return this;
  }

  /** Sets restart 0's p, and so the number of states. Its zeros stay in every restart. */
  public Trainer startP(double[][] p) {
    RegimeModel.checkTransitions(p);
    this.startP = Arrays.stream(p).map(double[]::clone).toArray(double[][]::new);
    return states(p.length);
  }

  /** Starts as the paper does, from a guessed state at each position of each sequence. */
  public Trainer labels(List<int[]> statesBySequence) {
    this.labels = statesBySequence.stream().map(int[]::clone).toList();
    return this;
  }

  /**
   * Holds states fixed throughout training: one for each position of each sequence, or -1 where it
   * is free. The states keep these numbers.
   */
  public Trainer knownStates(List<int[]> statesBySequence) {
    this.knownStates = statesBySequence.stream().map(int[]::clone).toList();
    return this;
  }

  /** As {@link #fit(List)}. */
  public Fit fit(Sequence... sequences) {
    return fit(List.of(sequences));
  }

  /**
   * Fits one model to all the sequences. Without a given start, the states are numbered from the
   * most to the least visited.
   *
   * @throws IllegalArgumentException if a setting is out of range, nothing is observed, or the data
   *     is impossible under the given start
   */
  public Fit fit(List<Sequence> sequences) {
    require(emission == null, "a continuous model takes no symbols; use fitSeries");
    return train(sequences);
  }

  /** As {@link #fitSeries(List)}. */
  public Fit fitSeries(SeriesData... series) {
    return fitSeries(List.of(series));
  }

  /**
   * Encodes the series and fits one model to them all, as the commands do. A given start keeps its
   * state numbers, and a warm start those of the earlier model. Otherwise the states are in the
   * {@linkplain StateDiagnostics#canonicalOrder canonical order}.
   *
   * @throws IllegalArgumentException as {@link #fit(List)} does, or if a series does not suit the
   *     encoding
   */
  public Fit fitSeries(List<SeriesData> series) {
    List<Observations> encoded = series.stream().map(familyOf.get()::encode).toList();
    Fit fit = train(encoded);
    if (isStartGiven() || knownStates != null) {
      return fit;
    }
    return fit.renumbered(
        IntStream.range(0, series.size())
            .mapToObj(
                i -> StateDiagnostics.of(fit.regimeModel(), series.get(i), encoded.get(i), earlier))
            .reduce(StateDiagnostics::add)
            .orElseThrow()
            .alignedOrder());
  }

  private boolean isStartGiven() {
    return startModel != null || labels != null || startP != null;
  }

  private Fit train(List<? extends Observations> series) {
    checkShape(series.size());
    Family family = familyOf.get();
    Start start =
        Optional.ofNullable(earlier)
            .flatMap(family::warmStart)
            .map(Start::warm)
            .orElse(new Start(startModel, labels != null, startP, false))
            .withKnownStates(knownStates != null);
    EmSettings settings =
        new EmSettings(
                states,
                independent ? 0 : order,
                conditionOn,
                restarts != null ? restarts : family.defaultRestarts(start),
                seed,
                prior,
                maxIterations,
                tolerance,
                plain,
                frozen,
                duration)
            .withRestartsAsked(restarts != null);
    family.check(settings);
    List<TrainingSeries> data =
        TrainingSeries.numbered(
            knownStates == null ? series : LocalFit.withKnownStates(series, knownStates, states),
            labels);
    List<EmSettings> searches =
        IntStream.rangeClosed(states, mostStates).mapToObj(settings::withStates).toList();
    TrainingTask task = new TrainingTask(id, family, searches, start);
    if (emission != null) {
      LocalFit.checkData(task, data);
    }
    return LocalFit.of(task, data, criterion);
  }

  private void checkShape(int series) {
    if (emission == null) {
      int most = independent ? 1 : Model.MAX_ORDER;
      require(order >= 1 && order <= most, "order must be 1 to " + most + ", not " + order);
      require(shared.isEmpty(), "only a continuous model has terms to share");
    } else {
      require(!independent, "a continuous model with independent observations has order 0");
      require(
          emission != Emission.VOLATILITY || (labels == null && startP == null),
          "the volatility model has a fixed p, and so takes no labels or start for p");
    }
    require(
        states <= mostStates, "the range of states " + states + " to " + mostStates + " is empty");
    require(states == mostStates || !isStartGiven(), "a given start fixes the number of states");
    require(earlier == null || !isStartGiven(), "a warm start takes no other start");
    if (startP != null) {
      require(
          startP.length == states, "the start's p has " + startP.length + " states, not " + states);
    }
    if (labels != null) {
      require(
          labels.size() == series,
          "there are " + series + " sequences, but labels for " + labels.size());
    }
    RegimeModel given = startModel != null ? startModel : earlier;
    require(
        given == null
            || (labels == null
                && given.states() == states
                && states == mostStates
                && given.order() == order
                && (!independent || isIndependent(given))),
        "a given model fixes the states, order and observations, and takes no labels");
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new IllegalArgumentException(message);
    }
  }
}
