package mom.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import mom.encoding.Bins;
import mom.encoding.ColumnEncoding;
import mom.encoding.Encoding;
import mom.encoding.SeriesData;
import mom.internal.math.Backoff;
import org.jspecify.annotations.Nullable;

/**
 * A Markov Observation Model. The hidden state transitions by {@code p(x, x')}; the symbol then
 * transitions by {@code q(x', y, y')} under the new state; the unseen first pair has the
 * distribution {@code mu(x, y)}.
 *
 * <p>Immutable, and safe to share between threads.
 */
public final class Model implements RegimeModel, SymbolChain {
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
  private final List<StateParameters> byState;
  private final @Nullable FitSummary fit;

  Model(ModelBuilder parts) {
    id = parts.id;
    alphabet = parts.alphabet;
    encoding = parts.encoding;
    order = parts.order;
    independent = parts.independent;
    conditionOn = parts.conditionOn;
    p = Matrices.copy(parts.p);
    byState = parts.byState.stream().map(StateParameters::frozen).toList();
    fit = parts.fit;
  }

  /** Starts a model over an alphabet, with the rows of p. */
  public static ModelBuilder builder(Alphabet alphabet, double[][] p) {
    return new ModelBuilder(alphabet, p);
  }

  /** Returns the highest order that an alphabet of this size allows. */
  public static int maxOrder(int symbols) {
    // A history and its next symbol must fit in one long, with two spare digits for each place.
    return Math.min(MAX_ORDER, (int) (62 * Math.log(2) / Math.log(symbols + 2.0)) - 1);
  }

  /** Returns a builder that holds all of this model. */
  public ModelBuilder toBuilder() {
    return copy(IntStream.range(0, states()).toArray());
  }

  @Override
  public Model withFit(@Nullable FitSummary fit) {
    return toBuilder().fit(fit).build();
  }

  @Override
  public Model renumbered(int... oldStates) {
    ModelCheck.checkPermutation(oldStates, states());
    return copy(oldStates).build();
  }

  private ModelBuilder copy(int[] oldStates) {
    ModelBuilder builder =
        new ModelBuilder(alphabet, Matrices.renumbered(p, oldStates))
            .id(id)
            .encoding(encoding)
            .order(order)
            .independent(independent)
            .conditionOn(conditionOn)
            .fit(fit);
    for (int x = 0; x < states(); x++) {
      int state = x;
      StateParameters own = byState.get(oldStates[x]);
      own.q()
          .forEach(
              (history, row) -> row.forEach((y, value) -> builder.q(state, history, y, value)));
      own.mu().forEach((history, value) -> builder.mu(state, history, value));
      builder.backoff(state, own.backoff());
    }
    return builder;
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public Optional<SymbolChain> symbolChain() {
    return Optional.of(this);
  }

  @Override
  public Alphabet alphabet() {
    return alphabet;
  }

  @Override
  public Encoding encoding() {
    return encoding;
  }

  @Override
  public Sequence encode(SeriesData series) {
    return Sequence.of(encoding.encode(series));
  }

  @Override
  public List<Outcome> outcomes(String seriesId) {
    List<Outcome> outcomes = new ArrayList<>();
    for (int symbol = 0; symbol < alphabet.size(); symbol++) {
      double[] lower = new double[encoding.columns().size()];
      Arrays.fill(lower, Double.NaN);
      double[] upper = lower.clone();
      for (int i = 0; i < lower.length; i++) {
        if (encoding.columns().get(i) instanceof ColumnEncoding.Binned binned) {
          lower[i] = binned.binsOf(seriesId).lower(encoding.part(symbol, i));
          upper[i] = binned.binsOf(seriesId).upper(encoding.part(symbol, i));
        }
      }
      outcomes.add(new Outcome(alphabet.name(symbol), lower, upper));
    }
    return outcomes;
  }

  @Override
  public Optional<Range> trainingRange(String seriesId, int column) {
    if (encoding.columns().get(column) instanceof ColumnEncoding.Binned binned) {
      Bins bins = binned.binsOf(seriesId);
      return Optional.of(new Range(bins.minimum(), bins.maximum(), true));
    }
    return Optional.empty();
  }

  @Override
  public @Nullable String outcomeAt(Observations observations, int position) {
    return observations.isObserved(position)
        ? alphabet.name(((Sequence) observations).symbol(position))
        : null;
  }

  @Override
  public int states() {
    return p.length;
  }

  /** Returns how many earlier symbols a {@link History} holds. */
  @Override
  public int order() {
    return order;
  }

  @Override
  public boolean independent() {
    return independent;
  }

  @Override
  public int conditionOn() {
    return conditionOn;
  }

  @Override
  public Optional<FitSummary> fit() {
    return Optional.ofNullable(fit);
  }

  @Override
  public double p(int from, int to) {
    return p[from][to];
  }

  @Override
  public double q(int state, History history, int symbol) {
    if (history.length() != order) {
      throw new IllegalArgumentException(
          "a history needs " + order + " symbols, not " + history.length());
    }
    IntStream.range(0, order).forEach(i -> Objects.checkIndex(history.symbol(i), alphabet.size()));
    Objects.checkIndex(symbol, alphabet.size());
    SortedMap<Integer, Double> listed =
        listedQ(state).getOrDefault(history, Collections.emptySortedMap());
    double[] weights = byState.get(state).backoff();
    Double probability = listed.get(symbol);
    if (probability != null) {
      return probability;
    }
    return weights.length == 0 ? 0 : new Backoff(weights).scale(listed) * weights[symbol];
  }

  /** Returns the probability of a symbol after another, for a model of order 1. */
  public double q(int state, int previous, int symbol) {
    return q(state, History.of(previous), symbol);
  }

  @Override
  public SortedMap<History, SortedMap<Integer, Double>> listedQ(int state) {
    return byState.get(state).q();
  }

  /** Returns P(X0 = state, Y0 = history) by history. What is not listed is 0. */
  public SortedMap<History, Double> mu(int state) {
    return byState.get(state).mu();
  }

  @Override
  public double[] backoff(int state) {
    return byState.get(state).backoff().clone();
  }
}
