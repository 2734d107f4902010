package mom.model;

import java.io.Serializable;

/**
 * A series in the form that a model scores, in time order. Each observation family has its own.
 * Immutable.
 */
public sealed interface Observations extends Serializable permits Sequence, Measurements {
  /** Returns the number of positions, missing ones included. */
  int length();

  /** Whether there is nothing to score at a position. The hidden state still moves there. */
  boolean isMissing(int position);

  /** Whether a position holds a category that the model does not know. */
  default boolean isUnknown(int position) {
    return false;
  }

  /** Whether a position is neither missing nor unknown. */
  default boolean isObserved(int position) {
    return !isMissing(position) && !isUnknown(position);
  }

  /**
   * Returns the state that training holds fixed at a position, or -1 if it is free. Inference takes
   * no notice of it.
   */
  int knownState(int position);

  /**
   * Returns these observations with a {@link #knownState} for each position.
   *
   * @throws IllegalArgumentException if the lengths differ
   */
  Observations withKnownStates(int[] states);

  /** Returns the positions from {@code from} up to but excluding {@code to}. */
  Observations slice(int from, int to);
}
