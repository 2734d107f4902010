package mom.model;

import java.io.Serializable;
import java.util.Arrays;

/** The states that training holds fixed, by position; none if the array is empty. */
record KnownStates(int[] states) implements Serializable {
  static final KnownStates NONE = new KnownStates(new int[0]);

  static KnownStates of(int[] states, int length) {
    if (states.length != length || Arrays.stream(states).anyMatch(state -> state < -1)) {
      throw new IllegalArgumentException(
          "each of the " + length + " observations needs a known state, or -1 for none");
    }
    return new KnownStates(states.clone());
  }

  int at(int position) {
    return states.length == 0 ? -1 : states[position];
  }

  KnownStates slice(int from, int to) {
    return states.length == 0 ? this : new KnownStates(Arrays.copyOfRange(states, from, to));
  }
}
