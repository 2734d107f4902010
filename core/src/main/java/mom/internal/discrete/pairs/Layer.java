package mom.internal.discrete.pairs;

import java.io.Serializable;

/**
 * One step at which the context is uncertain before or after: edges from the possible contexts
 * before to those after, each numbered within its own side.
 *
 * @param pair by edge
 */
public record Layer(int sources, int targets, int[] source, int[] target, int[] pair)
    implements Serializable {
  /** Returns the layer of a step whose pair is known. */
  public static Layer certain(int pair) {
    return new Layer(1, 1, new int[1], new int[1], new int[] {pair});
  }
}
