package mom.evaluation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** One method, which takes in the rows after its fit one at a time and in order. */
interface Predictor {
  /** A method that could not be fitted. */
  Predictor NONE = row -> Step.scoreOnly(Double.NaN);

  /**
   * What a method said of a row. Whatever it could not say is NaN.
   *
   * @param quantiles at each of {@link Prediction#LEVELS}
   */
  record Step(double logScore, double volatility, double[] quantiles) {
    private static final double[] NO_QUANTILES = quantiles(level -> Double.NaN);

    static Step scoreOnly(double logScore) {
      return new Step(logScore, Double.NaN, NO_QUANTILES);
    }

    static double[] quantiles(DoubleUnaryOperator atLevel) {
      double[] quantiles = new double[Prediction.LEVELS.size()];
      Arrays.setAll(quantiles, i -> atLevel.applyAsDouble(Prediction.LEVELS.get(i)));
      return quantiles;
    }
  }

  /** Predicts a row from those before it, and then scores it. */
  Step next(int row);
}
