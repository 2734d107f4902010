package mom.inference;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import mom.encoding.EncodingType;

/** The steps of simulation that binned and continuous models share. */
final class Sampling {
  /** Simulated changes add up from this value. */
  static final double FIRST_VALUE = 100;

  /** Every forecast is simulated from this seed, so that equal data gives equal risk. */
  static final long FORECAST_SEED = 1;

  private Sampling() {}

  /** Returns the value from which each column's changes add up: the last one, if it is known. */
  static double[] startingValues(double[] last, int columns) {
    return IntStream.range(0, columns)
        .mapToDouble(i -> i < last.length && !Double.isNaN(last[i]) ? last[i] : FIRST_VALUE)
        .toArray();
  }

  static int draw(double[] probabilities, SplittableRandom random) {
    return at(probabilities, random.nextDouble());
  }

  /**
   * Returns the index at a level. One without probability is never taken, even if the sum falls
   * short of 1.
   */
  static int at(double[] probabilities, double level) {
    double left = level;
    int drawn = 0;
    for (int i = 0; i < probabilities.length && left >= 0; i++) {
      if (probabilities[i] > 0) {
        drawn = i;
        left -= probabilities[i];
      }
    }
    return drawn;
  }

  /** Returns the value that has this encoding when it follows the previous one. */
  static double decoded(EncodingType type, double previous, double encoded) {
    double value =
        switch (type) {
          case LOG_RETURN -> previous * Math.exp(encoded);
          case DIFFERENCE -> previous + encoded;
          case LOG_LEVEL -> Math.exp(encoded);
          default -> encoded;
        };
    if (!Double.isFinite(value) || (type.isLogarithmic() && value < Double.MIN_NORMAL)) {
      throw new ArithmeticException("the simulated values drift beyond what a number can hold");
    }
    return value;
  }
}
