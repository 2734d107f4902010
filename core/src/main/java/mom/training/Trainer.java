package mom.training;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import mom.encoding.ColumnEncoding;
import mom.encoding.Encoding;
import mom.inference.Filter;
import mom.internal.discrete.inference.HistoryCodes;
import mom.internal.em.EmSettings;
import mom.internal.em.ImpossibleStartException;
import mom.internal.em.LabelCounts;
import mom.internal.em.LocalTraining;
import mom.internal.em.Start;
import mom.internal.em.Trained;
import mom.model.Alphabet;
import mom.model.History;
import mom.model.Model;
import mom.model.Parameter;
import mom.model.Sequence;
import org.jspecify.annotations.Nullable;

/**
 * Fits a model by EM from many starts, on the calling thread. Set what differs from the defaults,
 * then call {@code fit}; the same settings and data give the same model. Not thread-safe.
 *
 * <p>{@code prior(0).plain(true).tolerance(0).maxIterations(n)} is exactly n updates of Algorithm 1
 * in Kouritzin, <i>Markov Observation Models</i> (arXiv 2208.06368).
 */
public final class Trainer {
  private final Encoding encoding;
  private final Alphabet alphabet;
  private String id = "model";
  private int states = 2;
  private int order = 1;
  private boolean independent;
  private int conditionOn;
  private @Nullable Integer restarts;
  private long seed;
  private @Nullable Double prior;
  private int maxIterations = EmSettings.DEFAULT_MAX_ITERATIONS;
  private double tolerance = EmSettings.DEFAULT_TOLERANCE;
  private boolean plain;
  private Set<Parameter> frozen = Set.of();
  private @Nullable Model startModel;
  private double @Nullable [][] startP;
  private @Nullable List<int[]> labels;

  private Trainer(Alphabet alphabet, Encoding encoding) {
    this.alphabet = alphabet;
    this.encoding = encoding;
  }

  /** Returns a trainer for sequences of these categories. */
  public static Trainer of(Alphabet alphabet) {
    return new Trainer(alphabet, Encoding.of(new ColumnEncoding.Categorical(alphabet.names())));
  }

  /** Returns a trainer for sequences in this encoding, which the model will carry. */
  public static Trainer of(Encoding encoding) {
    return new Trainer(Alphabet.of(encoding), encoding);
  }

  /** Returns a trainer whose restart 0 is exactly this model, and which keeps its shape. */
  public static Trainer from(Model start) {
    Trainer trainer = new Trainer(start.alphabet(), start.encoding());
    trainer.startModel = start;
    return trainer
        .id(start.id())
        .states(start.states())
        .order(start.order())
        .independent(start.independent())
        .conditionOn(start.conditionOn());
  }

  /** Sets the model's name, which with the seed decides the random starts. */
  public Trainer id(String id) {
    this.id = id;
    return this;
  }

  /** Sets the number of hidden states. The default is 2. */
  public Trainer states(int states) {
    this.states = states;
    return this;
  }

  /** Sets how many earlier symbols the next one depends on. The default is 1. */
  public Trainer order(int order) {
    this.order = order;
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

  /** Sets the number of restarts. The default is 32, or 1 with a given start. */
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

  /** Caps each restart's updates. The default is 1000. */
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
    Model.builder(Alphabet.of("any"), p).mu(0, History.of(0), 1).build();
    this.startP = Arrays.stream(p).map(double[]::clone).toArray(double[][]::new);
    return states(p.length);
  }

  /** Starts as the paper does, from a guessed state at each position of each sequence. */
  public Trainer labels(List<int[]> statesBySequence) {
    this.labels = statesBySequence.stream().map(int[]::clone).toList();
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
    checkShape();
    boolean given = startModel != null || labels != null || startP != null;
    EmSettings settings =
        new EmSettings(
            states,
            independent ? 0 : order,
            conditionOn,
            restarts != null ? restarts : given ? 1 : EmSettings.DEFAULT_RESTARTS,
            seed,
            prior,
            maxIterations,
            tolerance,
            plain,
            frozen);
    Start start = new Start(startModel, countLabels(sequences, settings), startP, false);
    Trained trained = train(sequences, settings, start);
    Model model = trained.model();
    if (!trained.exact()) {
      Filter filter = new Filter(model);
      double logLikelihood =
          sequences.stream().mapToDouble(sequence -> filter.fresh().update(sequence)).sum();
      model =
          model.toBuilder().fit(model.fit().orElseThrow().withLogLikelihood(logLikelihood)).build();
    }
    return new Fit(
        model,
        trained.restarts().stream()
            .map(r -> new Fit.Restart(r.logLikelihood(), r.objective(), r.iterations(), r.stop()))
            .toList());
  }

  private Trained train(List<Sequence> sequences, EmSettings settings, Start start) {
    try {
      return new LocalTraining(sequences, alphabet.size(), settings, start)
          .run(id, settings, start)
          .result(id, alphabet, encoding);
    } catch (ImpossibleStartException e) {
      throw new IllegalArgumentException(e.getMessage() + firstImpossible(e.start(), sequences), e);
    }
  }

  private static String firstImpossible(Model start, List<Sequence> sequences) {
    for (int i = 0; i < sequences.size(); i++) {
      Filter filter = new Filter(start);
      for (int t = 0; t < sequences.get(i).length(); t++) {
        if (filter.update(sequences.get(i).symbol(t)) == Double.NEGATIVE_INFINITY) {
          return ", first at position " + t + " of sequence " + i;
        }
      }
    }
    return ": a missing symbol follows an empty row of q";
  }

  private void checkShape() {
    if (order < 1 || order > Model.maxOrder(alphabet.size()) || (independent && order > 1)) {
      throw new IllegalArgumentException(
          "order must be 1 to "
              + (independent ? 1 : Model.maxOrder(alphabet.size()))
              + ", not "
              + order);
    }
    if (startP != null && startP.length != states) {
      throw new IllegalArgumentException(
          "the start's p has " + startP.length + " states, not " + states);
    }
    if (startModel != null
        && (labels != null
            || startModel.states() != states
            || startModel.order() != order
            || (independent && !startModel.independent()))) {
      throw new IllegalArgumentException(
          "a given model fixes the states, order and observations, and takes no labels");
    }
  }

  private @Nullable LabelCounts countLabels(List<Sequence> sequences, EmSettings settings) {
    if (labels == null) {
      return null;
    }
    if (labels.size() != sequences.size()) {
      throw new IllegalArgumentException(
          "there are " + sequences.size() + " sequences, but labels for " + labels.size());
    }
    LabelCounts counts = new LabelCounts(states);
    HistoryCodes codes = new HistoryCodes(alphabet.size(), settings.order());
    for (int i = 0; i < sequences.size(); i++) {
      counts.add(codes, conditionOn, sequences.get(i), labels.get(i));
    }
    return counts;
  }
}
