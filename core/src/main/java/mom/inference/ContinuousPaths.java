package mom.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import mom.encoding.ContinuousEncoding;
import mom.internal.density.inference.Autoregression;

/** Simulation under a continuous model. Covariates stay where they are at the start. */
final class ContinuousPaths {
  /** The paths behind a forecast, and the fewest, to which a long horizon brings them down. */
  private static final int MOST_PATHS = 10_000;

  private static final int LEAST_PATHS = 1_000;
  private static final int MOST_DRAWS = 1_000_000;

  private final Autoregression model;
  private final ContinuousEncoding encoding;
  private final String seriesId;
  private final double[][] p;
  private final SplittableRandom random;
  private final Consumer<double[]> errors;
  private final double[] noise;
  private final double[] values;

  ContinuousPaths(Autoregression model, String seriesId, long seed) {
    this.model = model;
    this.seriesId = seriesId;
    encoding = model.model().encoding();
    p = model.model().transitions();
    random = new SplittableRandom(seed);
    errors = model.errors().sampler(random);
    noise = new double[model.columns()];
    values = new double[model.columns()];
  }

  /** Returns the steps of one series, as values before encoding. Changes add up from 100. */
  Supplier<Inference.Draw> series() {
    double[] regressors = model.completed(model.unknownRegressors());
    double[] last = new double[values.length];
    Arrays.fill(last, Sampling.FIRST_VALUE);
    int[] state = {Sampling.draw(model.mu(), random)};
    return () -> {
      state[0] = Sampling.draw(p[state[0]], random);
      errors.accept(noise);
      model.realize(state[0], regressors, noise, 1, values);
      model.push(regressors, values);
      List<Object> row = new ArrayList<>();
      for (int i = 0; i < values.length; i++) {
        last[i] =
            Sampling.decoded(
                encoding.values().get(i), last[i], values[i] * encoding.scaleOf(seriesId, i));
        row.add(last[i]);
      }
      IntStream.range(values.length, encoding.types().size())
          .forEach(i -> row.add(model.model().columnMean(i)));
      return new Inference.Draw(state[0], null, row);
    };
  }

  /**
   * Predicts the first column at each step: the sum of its changes, or its level. The list ends
   * early if an explosive model overflows.
   */
  List<Predictive> forecast(double[] probabilities, double[] regressors, int horizon) {
    int paths = Math.max(LEAST_PATHS, Math.min(MOST_PATHS, MOST_DRAWS / horizon / 2 * 2));
    boolean addsUp = encoding.values().get(0).addsUp();
    double scale = encoding.scaleOf(seriesId, 0);
    double[][] draws = new double[horizon][paths];
    double[][] lags = new double[2][regressors.length];
    // Two paths share their states and have opposite errors, which takes the noise out of the mean.
    for (int path = 0; path < paths; path += 2) {
      int state = Sampling.draw(probabilities, random);
      System.arraycopy(regressors, 0, lags[0], 0, regressors.length);
      System.arraycopy(regressors, 0, lags[1], 0, regressors.length);
      for (int step = 0; step < horizon; step++) {
        state = Sampling.draw(p[state], random);
        errors.accept(noise);
        for (int side = 0; side < 2; side++) {
          model.realize(state, lags[side], noise, 1 - 2.0 * side, values);
          model.push(lags[side], values);
          draws[step][path + side] =
              (addsUp && step > 0 ? draws[step - 1][path + side] : 0) + scale * values[0];
        }
      }
    }
    return Arrays.stream(draws)
        .<Predictive>map(SampledPredictive::new)
        .takeWhile(step -> Double.isFinite(step.volatility()))
        .toList();
  }
}
