package mom.internal.discrete.pairs;

import java.io.Serializable;
import java.util.List;

/**
 * Part of a sequence as pair numbers. The context is certain at both ends, except where the
 * sequence itself begins or ends, so neighbouring segments need to exchange only one weight for
 * each state.
 *
 * @param opens whether it begins the sequence; its first layer's sources are then the starts
 * @param steps a pair's number, or the complement of an index into {@code layers}
 */
public record Segment(boolean opens, int[] steps, List<Layer> layers) implements Serializable {
  /** Returns any step as a layer. */
  public Layer layer(int step) {
    return steps[step] < 0 ? layers.get(~steps[step]) : Layer.certain(steps[step]);
  }

  /** Whether a step is the first of the whole sequence. */
  public boolean opensAt(int step) {
    return opens && step == 0;
  }
}
