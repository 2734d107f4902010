package mom.model;

import java.util.SortedMap;
import mom.encoding.Encoding;

/** The transitions q among finitely many symbols, under each hidden state. Immutable. */
public interface SymbolChain {
  /** Returns the number of hidden states. */
  int states();

  /** Returns the symbols. */
  Alphabet alphabet();

  /** Returns how values become symbols. */
  Encoding encoding();

  /** Returns how many earlier symbols a {@link History} holds. */
  int order();

  /**
   * Whether this is a plain hidden Markov model: q has no rows, and the backoff is the emission.
   */
  boolean independent();

  /** Returns the probability of a symbol after a history, under the new state, backoff included. */
  double q(int state, History history, int symbol);

  /** Returns the entries of q that are listed for a state, by history and then by symbol. */
  SortedMap<History, SortedMap<Integer, Double>> listedQ(int state);

  /**
   * Returns the weights that divide a row's remaining probability among its unlisted symbols: one
   * for each symbol, or none if the state has no backoff.
   */
  double[] backoff(int state);
}
