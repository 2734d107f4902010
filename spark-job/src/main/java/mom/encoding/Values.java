package mom.encoding;

import java.io.Serializable;
import java.util.List;

/** One value column of a series, in time order. */
public sealed interface Values extends Serializable {
  /** The column's name in the input. */
  String name();

  /** Finite numbers; NaN marks a missing one that is to be summed over. */
  record Numbers(String name, double[] values) implements Values {}

  /** Categories: each code indexes {@code labels}, or is -1 for a missing one. */
  record Categories(String name, List<String> labels, int[] codes) implements Values {}
}
