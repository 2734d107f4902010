package mom.internal.discrete.pairs;

import java.io.Serializable;

/**
 * One step at which the context is uncertain before or after, or the state is known: edges from the
 * possible contexts before to those after, each numbered within its own side.
 *
 * @param pair by edge
 * @param state the only state that the step may lead into, or -1
 */
public record Layer(int sources, int targets, int[] source, int[] target, int[] pair, int state)
    implements Serializable {
  /** Returns the layer of a step whose pair is known. */
  public static Layer certain(int pair) {
    return new Layer(1, 1, new int[1], new int[1], new int[] {pair}, -1);
  }

  /** Whether the step may lead into a state. */
  public boolean allows(int next) {
    return state < 0 || state == next;
  }
}
