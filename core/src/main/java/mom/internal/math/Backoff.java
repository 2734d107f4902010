package mom.internal.math;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** Weights that divide a row's remaining probability among the entries that it does not list. */
public record Backoff(double[] weights, double total) {
  public Backoff(double[] weights) {
    this(weights, Arrays.stream(weights).sum());
  }

  /** Returns an unlisted entry's probability divided by its weight. */
  public double scale(Map<Integer, Double> listed) {
    double lacking = 1;
    double weight = total;
    for (Map.Entry<Integer, Double> entry : listed.entrySet()) {
      lacking -= entry.getValue();
      weight -= weights[entry.getKey()];
    }
    if (weight < 1e-3 * total) {
      // The subtraction has cancelled too many digits.
      weight =
          IntStream.range(0, weights.length)
              .filter(y -> !listed.containsKey(y))
              .mapToDouble(y -> weights[y])
              .sum();
    }
    // Typed decimals can sum to a rounding error below 1, which must not make an entry possible.
    return weight > 0 && lacking > 1e-15 ? Math.min(lacking / weight, Double.MAX_VALUE) : 0;
  }
}
