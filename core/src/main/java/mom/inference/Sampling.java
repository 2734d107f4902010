package mom.inference;

import java.util.SplittableRandom;
import mom.encoding.EncodingType;

/** The steps of simulation that binned and continuous models share. */
final class Sampling {
  /** Simulated changes add up from this value. */
  static final double FIRST_VALUE = 100;

  private Sampling() {}

  /** Draws an index. One without probability is never drawn, even if the sum falls short of 1. */
  static int draw(double[] probabilities, SplittableRandom random) {
    double left = random.nextDouble();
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
