package mom.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import mom.encoding.ContinuousEncoding;
import mom.internal.density.inference.Chain;
import mom.internal.density.inference.CovariateHistory;
import mom.internal.density.inference.SumMoments;
import mom.internal.density.part.Emissions;

/** Simulation under a continuous model, from where a filter stands. Not thread-safe. */
final class ContinuousPaths {
  /** The paths behind a forecast, and the fewest, to which a long horizon brings them down. */
  private static final int MOST_PATHS = 8192;

  private static final int LEAST_PATHS = 1024;
  private static final int MOST_DRAWS = 1 << 20;

  private final Chain chain;
  private final ContinuousEncoding encoding;
  private final String seriesId;
  private final double[] probabilities;
  private final double[] start;
  private final CovariateHistory.Scenarios scenarios;
  private final SplittableRandom random;
  private final double[] values;

  /** The mean and the variance that the last first value was drawn with. */
  private final double[] moments = new double[2];

  ContinuousPaths(
      Chain chain, ContinuousFilter from, double[][] future, String seriesId, long seed) {
    this.chain = chain;
    this.seriesId = seriesId;
    encoding = chain.model().encoding();
    probabilities = from.probabilities();
    start = chain.regressors().completed(from.memory());
    scenarios = from.scenarios(future);
    random = new SplittableRandom(seed);
    values = new double[encoding.valueColumns()];
  }

  /**
   * Draws a step's covariates, state and {@link #values}, moves a memory past them, and returns the
   * state.
   */
  private int advance(Emissions.Sampler sampler, int state, double[] memory, int step, int count) {
    scenarios.advance(memory, step, count == 1 ? 0 : random.nextInt(count));
    int next = Sampling.draw(chain.transitions().row(state, memory), random);
    boolean moves = sampler.draw(next, memory, values, moments);
    chain.push(memory, values);
    return moves ? next : state;
  }

  /**
   * Returns the steps of one series, as values before encoding. Changes add up from the last
   * values.
   */
  Supplier<Inference.Draw> series(double[] lastValues) {
    Emissions.Sampler sampler = chain.emissions().sampler(random, 1);
    double[] last = lastValues.clone();
    return new Supplier<>() {
      private int state = Sampling.draw(probabilities, random);
      private int step;

      @Override
      public Inference.Draw get() {
        state = advance(sampler, state, start, step, scenarios.count(step));
        // An endless series must not overflow the count.
        step = Math.min(step + 1, Integer.MAX_VALUE - 1);
        List<Object> row = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
          last[i] =
              Sampling.decoded(
                  encoding.values().get(i), last[i], values[i] * encoding.scaleOf(seriesId, i));
          row.add(last[i]);
        }
        Arrays.stream(start, chain.regressors().firstCovariate(), chain.regressors().size())
            .forEach(row::add);
        return new Inference.Draw(state, null, row);
      }
    };
  }

  /**
   * Predicts the first column at each step: the sum of its changes, or its level. The list ends
   * early if an explosive model overflows.
   *
   * <p>Where the moments cannot be computed, they come from the means and variances that the paths
   * were drawn with, which are far steadier than heavy-tailed draws.
   */
  List<Predictive> forecast(int horizon) {
    int paths = Math.max(LEAST_PATHS, Math.min(MOST_PATHS, MOST_DRAWS / horizon / 2 * 2));
    Emissions.Sampler sampler = chain.emissions().sampler(random, paths);
    // Changes add up over the steps, while a level forgets the steps before.
    double kept = encoding.values().get(0).addsUp() ? 1 : 0;
    SumMoments exact = kept == 0 ? null : SumMoments.from(chain, probabilities, start).orElse(null);
    double[][] memories = new double[paths][];
    int[] states = new int[paths];
    for (int path = 0; path < paths; path++) {
      memories[path] = start.clone();
      states[path] = Sampling.at(probabilities, (path + 0.5) / paths);
    }
    double[] sums = new double[paths];
    double[] expected = new double[paths];
    double surprises = 0;
    List<Predictive> steps = new ArrayList<>();
    for (int step = 0; step < horizon; step++) {
      int count = scenarios.count(step);
      double means = 0;
      double variances = 0;
      for (int path = 0; path < paths; path++) {
        states[path] = advance(sampler, states[path], memories[path], step, count);
        expected[path] = kept * expected[path] + moments[0];
        sums[path] = kept * sums[path] + values[0];
        means += expected[path];
        variances += moments[1];
      }
      surprises = kept * surprises + variances / paths;
      exact = count == 1 ? exact : null;
      if (exact != null) {
        exact.advance(memories[0]);
      }
      double mean = exact == null ? means / paths : exact.mean();
      double variance =
          exact == null
              ? surprises + varianceOfMeans(expected, mean, kept == 0 ? expected : sums)
              : exact.variance();
      if (!Double.isFinite(variance)) {
        break;
      }
      steps.add(
          new ScaledPredictive(
              new SampledDistribution(sums, mean, Math.sqrt(Math.max(0, variance))),
              encoding.scaleOf(seriesId, 0)));
    }
    return steps;
  }

  /**
   * Returns the variance of the paths' expected sums, plus twice their covariance with the
   * surprises.
   */
  private static double varianceOfMeans(double[] expected, double mean, double[] sums) {
    double total = 0;
    for (int path = 0; path < sums.length; path++) {
      total +=
          (expected[path] - mean) * (expected[path] - mean + 2 * (sums[path] - expected[path]));
    }
    return total / sums.length;
  }
}
