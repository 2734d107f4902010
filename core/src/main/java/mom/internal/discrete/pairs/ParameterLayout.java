package mom.internal.discrete.pairs;

import java.io.Serializable;

/**
 * Where each parameter of a model lies in one flat array: p by state and next state; q by pair and
 * state; the <em>rest</em> of each row of q, which its unlisted symbols share, by context and
 * state; mu by start and state.
 *
 * <p>Expected counts have the same layout and one more slot, for the log-likelihood, so the counts
 * of several sequences merge by adding arrays.
 */
public record ParameterLayout(int states, int pairs, int contexts, int starts)
    implements Serializable {
  public static ParameterLayout of(PairTable table, int states) {
    return new ParameterLayout(states, table.pairs(), table.contexts(), table.starts());
  }

  public int p(int from, int to) {
    return from * states + to;
  }

  public int q(int pair, int state) {
    return (states + pair) * states + state;
  }

  public int rest(int context, int state) {
    return q(pairs + context, state);
  }

  public int mu(int start, int state) {
    return rest(contexts + start, state);
  }

  /** Returns the number of parameters, which is also the slot of the log-likelihood in counts. */
  public int size() {
    return mu(starts, 0);
  }
}
