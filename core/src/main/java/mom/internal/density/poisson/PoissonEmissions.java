package mom.internal.density.poisson;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import mom.internal.density.part.Emissions;
import mom.internal.density.part.Regressors;
import mom.internal.math.Distribution;
import mom.internal.math.Logs;
import mom.model.Measurements;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/** Inference under Poisson counts. */
record PoissonEmissions(int states, Regressors regressors) implements Emissions {
  /**
   * Beyond this mean, a rounded normal draw is as good, and the library's sampler would overflow.
   */
  private static final double NEARLY_NORMAL = 1e9;

  @Override
  public Densities densities(double[] memory, Measurements data, int position) {
    double count = data.get(0, position);
    double[] logs = Logs.zeros(states);
    double logFactorial = LogGamma.value(count + 1);
    for (int x = 0; x < states && PoissonPart.isCount(count); x++) {
      double logMean = regressors.linear(x, 0, memory);
      logs[x] =
          Double.isFinite(logMean) ? count * logMean - Math.exp(logMean) - logFactorial : Logs.ZERO;
    }
    return new Densities(logs, logs);
  }

  @Override
  public Distribution predict(List<double[]> memories, double[][] weights) {
    double[] means = new double[weights.length * states];
    Arrays.setAll(means, i -> Math.exp(regressors.linear(i % states, 0, memories.get(i / states))));
    return new PoissonMixture(
        Arrays.stream(weights).flatMapToDouble(Arrays::stream).toArray(), means);
  }

  @Override
  public Sampler sampler(SplittableRandom random, int paths) {
    UniformRandomProvider source = random::nextLong;
    return (state, memory, values, moments) -> {
      double mean = Math.max(Double.MIN_NORMAL, Math.exp(regressors.linear(state, 0, memory)));
      Arrays.fill(moments, mean);
      values[0] =
          mean < NEARLY_NORMAL
              ? PoissonSampler.of(source, mean).sample()
              : Math.rint(mean + Math.sqrt(mean) * random.nextGaussian());
      return true;
    };
  }
}
