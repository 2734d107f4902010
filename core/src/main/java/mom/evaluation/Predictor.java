package mom.evaluation;

import java.util.function.DoubleUnaryOperator;
import mom.encoding.EncodingType;

/** One method, which takes in the rows after its fit one at a time and in order. */
interface Predictor {
  /** A method that could not be fitted. */
  Predictor NONE = row -> Step.scoreOnly(Double.NaN);

  /**
   * What a method said of a row. Whatever it could not say is NaN.
   *
   * @param quantile by level
   */
  record Step(double logScore, double volatility, DoubleUnaryOperator quantile) {
    static Step scoreOnly(double logScore) {
      return new Step(logScore, Double.NaN, level -> Double.NaN);
    }
  }

  /** Whether an encoded value is a change of exactly 0. */
  static boolean isUnchanged(EncodingType type, double value) {
    return type.addsUp() && value == 0;
  }

  /** Predicts a row from those before it, and then scores it. */
  Step next(int row);
}
