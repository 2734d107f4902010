package mom.model;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import mom.encoding.ColumnEncoding;
import mom.encoding.Encoding;
import org.jspecify.annotations.Nullable;

/** Collects the parts of a {@link Model}, and checks them when it is built. Not thread-safe. */
public final class ModelBuilder {
  final Alphabet alphabet;
  final double[][] p;
  final List<StateParameters> byState = new ArrayList<>();
  String id = "model";
  Encoding encoding;
  int order = 1;
  boolean independent;
  int conditionOn;
  @Nullable FitSummary fit;

  ModelBuilder(Alphabet alphabet, double[][] p) {
    ModelCheck.checkStateCount(p.length);
    this.alphabet = alphabet;
    this.p = p;
    this.encoding = Encoding.of(new ColumnEncoding.Categorical(alphabet.names()));
    for (int x = 0; x < p.length; x++) {
      byState.add(new StateParameters(new TreeMap<>(), new TreeMap<>(), new double[0]));
    }
  }

  /** Sets the model's name. The default is {@code model}. */
  public ModelBuilder id(String id) {
    this.id = id;
    return this;
  }

  /** Sets how values become symbols. By default each symbol is a category. */
  public ModelBuilder encoding(Encoding encoding) {
    this.encoding = encoding;
    return this;
  }

  /** Sets the length of every history. The default is 1. */
  public ModelBuilder order(int order) {
    this.order = order;
    return this;
  }

  /** Marks a plain hidden Markov model: see {@link Model#independent}. */
  public ModelBuilder independent(boolean independent) {
    this.independent = independent;
    return this;
  }

  /** Sets how many first observations are history only. The default is 0. */
  public ModelBuilder conditionOn(int observations) {
    this.conditionOn = observations;
    return this;
  }

  /** Sets, or with null removes, the record of training. */
  public ModelBuilder fit(@Nullable FitSummary fit) {
    this.fit = fit;
    return this;
  }

  /** Lists the probability of a symbol after a history, under a state. */
  public ModelBuilder q(int state, History history, int symbol, double probability) {
    byState
        .get(state)
        .q()
        .computeIfAbsent(history, unused -> new TreeMap<>())
        .put(symbol, probability);
    return this;
  }

  /** Lists P(X0 = state, Y0 = history). */
  public ModelBuilder mu(int state, History history, double probability) {
    byState.get(state).mu().put(history, probability);
    return this;
  }

  /** Sets a state's backoff: a weight for each symbol, or none. */
  public ModelBuilder backoff(int state, double... weights) {
    StateParameters own = byState.get(state);
    byState.set(state, new StateParameters(own.q(), own.mu(), weights.clone()));
    return this;
  }

  /**
   * Returns the model.
   *
   * @throws ModelException unless p's rows, mu, and q's rows that are not empty each sum to 1
   *     within 1e-6
   */
  public Model build() {
    new ModelCheck(this).run();
    return new Model(this);
  }
}
