package mom.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import mom.encoding.Encoding;
import mom.internal.discrete.inference.EmissionTable;
import mom.internal.discrete.inference.HistoryCodes;
import org.jspecify.annotations.Nullable;

/**
 * A Markov Observation Model. The hidden state moves by {@code p(x, x')}; the symbol then moves by
 * {@code q(x', y, y')} under the new state; the unseen first pair has the law {@code mu(x, y)}.
 *
 * <p>Immutable, and safe to share between threads.
 */
public final class Model implements Serializable {
  private static final long serialVersionUID = 1;

  /** The most hidden states that a model may have. */
  public static final int MAX_STATES = 100;

  /** The highest order. With many symbols it is lower: see {@link #maxOrder}. */
  public static final int MAX_ORDER = 12;

  private final String id;
  private final Alphabet alphabet;
  private final Encoding encoding;
  private final int order;
  private final boolean independent;
  private final int conditionOn;
  private final double[][] p;
  private final List<StateParameters> laws;
  private final @Nullable FitSummary fit;

  Model(ModelBuilder parts) {
    id = parts.id;
    alphabet = parts.alphabet;
    encoding = parts.encoding;
    order = parts.order;
    independent = parts.independent;
    conditionOn = parts.conditionOn;
    p = Arrays.stream(parts.p).map(double[]::clone).toArray(double[][]::new);
    laws = parts.laws.stream().map(StateParameters::frozen).toList();
    fit = parts.fit;
  }

  /** Starts a model over an alphabet, with the rows of p. */
  public static ModelBuilder builder(Alphabet alphabet, double[][] p) {
    return new ModelBuilder(alphabet, p);
  }

  /** Returns the highest order that an alphabet of this size allows. */
  public static int maxOrder(int symbols) {
    return Math.min(MAX_ORDER, HistoryCodes.maxOrder(symbols));
  }

  /** Returns a builder that holds all of this model. */
  public ModelBuilder toBuilder() {
    return copy(IntStream.range(0, states()).toArray());
  }

  /** Returns the same model, in which state {@code i} is this one's {@code oldStates[i]}. */
  public Model renumbered(int... oldStates) {
    if (!Arrays.equals(
        Arrays.stream(oldStates).sorted().toArray(), IntStream.range(0, states()).toArray())) {
      throw new IllegalArgumentException(
          Arrays.toString(oldStates) + " does not list each state once");
    }
    return copy(oldStates).build();
  }

  private ModelBuilder copy(int[] oldStates) {
    double[][] moves = new double[states()][];
    Arrays.setAll(
        moves, x -> Arrays.stream(oldStates).mapToDouble(to -> p[oldStates[x]][to]).toArray());
    ModelBuilder builder =
        new ModelBuilder(alphabet, moves)
            .id(id)
            .encoding(encoding)
            .order(order)
            .independent(independent)
            .conditionOn(conditionOn)
            .fit(fit);
    for (int x = 0; x < states(); x++) {
      int state = x;
      StateParameters law = laws.get(oldStates[x]);
      law.q()
          .forEach(
              (history, row) -> row.forEach((y, value) -> builder.q(state, history, y, value)));
      law.mu().forEach((history, value) -> builder.mu(state, history, value));
      builder.backoff(state, law.backoff());
    }
    return builder;
  }

  /** Returns the model's name: that of its series or pool. */
  public String id() {
    return id;
  }

  /** Returns the symbols. */
  public Alphabet alphabet() {
    return alphabet;
  }

  /** Returns how values become this model's symbols. */
  public Encoding encoding() {
    return encoding;
  }

  /** Returns the number of hidden states. */
  public int states() {
    return p.length;
  }

  /** Returns how many earlier symbols a {@link History} holds. */
  public int order() {
    return order;
  }

  /**
   * Whether this is a plain hidden Markov model: q has no rows, and the backoff is the emission.
   */
  public boolean independent() {
    return independent;
  }

  /** Returns how many observations at the start of a sequence are history only, and not scored. */
  public int conditionOn() {
    return conditionOn;
  }

  /** Returns how the model was trained, if it was. */
  public Optional<FitSummary> fit() {
    return Optional.ofNullable(fit);
  }

  /** Returns the probability that the hidden state moves from one state to another. */
  public double p(int from, int to) {
    return p[from][to];
  }

  /** Returns the probability of a symbol after a history, under the new state, backoff included. */
  public double q(int state, History history, int symbol) {
    EmissionTable law = EmissionTable.of(this);
    return law.probability(law.codes().of(history), symbol, state);
  }

  /** Returns the probability of a symbol after another, for a model of order 1. */
  public double q(int state, int previous, int symbol) {
    return q(state, History.of(previous), symbol);
  }

  /** Returns the entries of q that are listed for a state, by history and then by symbol. */
  public SortedMap<History, SortedMap<Integer, Double>> listedQ(int state) {
    return laws.get(state).q();
  }

  /** Returns P(X0 = state, Y0 = history) by history. What is not listed is 0. */
  public SortedMap<History, Double> mu(int state) {
    return laws.get(state).mu();
  }

  /**
   * Returns the weights by which a row's unlisted symbols share what the row lacks of summing to 1:
   * one for each symbol, or none if the state has no backoff.
   */
  public double[] backoff(int state) {
    return laws.get(state).backoff().clone();
  }
}
