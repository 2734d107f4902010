package mom.diagnostics;

import java.io.Serializable;

/** A weighted mean and spread, gathered one value at a time and mergeable. NaN is left out. */
final class Moments implements Serializable {
  private static final long serialVersionUID = 1;

  private double weight;
  private double mean;
  private double squares;

  void add(double value, double valueWeight) {
    if (valueWeight > 0 && !Double.isNaN(value)) {
      double gap = value - mean;
      weight += valueWeight;
      mean += gap * (valueWeight / weight);
      squares += valueWeight * gap * (value - mean);
    }
  }

  void add(Moments other) {
    add(other.mean, other.weight);
    squares += other.squares;
  }

  /** NaN where there is none. */
  double mean() {
    return weight > 0 && Double.isFinite(mean) ? mean : Double.NaN;
  }

  /** The standard deviation; NaN where there is none. */
  double spread() {
    return weight > 0 && Double.isFinite(squares)
        ? Math.sqrt(Math.max(0, squares) / weight)
        : Double.NaN;
  }
}
