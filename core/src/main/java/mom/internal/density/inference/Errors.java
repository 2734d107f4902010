package mom.internal.density.inference;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The standard normal or standard t distribution of a vector of errors.
 *
 * @param nu the degrees of freedom; infinity for normal errors
 * @param logConstant the log density at 0
 */
public record Errors(int columns, double nu, double logConstant) {
  public static Errors of(int columns, double nu) {
    return new Errors(
        columns,
        nu,
        Double.isInfinite(nu)
            ? -0.5 * columns * Math.log(2 * Math.PI)
            : LogGamma.value((nu + columns) / 2)
                - LogGamma.value(nu / 2)
                - 0.5 * columns * Math.log(nu * Math.PI));
  }

  public boolean isNormal() {
    return Double.isInfinite(nu);
  }

  /** Returns the log density at a squared distance from 0. */
  public double logDensity(double squared) {
    return logConstant - 0.5 * (isNormal() ? squared : (nu + columns) * Math.log(1 + squared / nu));
  }

  /** Returns the variance of one error. */
  public double variance() {
    return isNormal() ? 1 : nu / (nu - 2);
  }

  /** Returns something that fills an array with one draw. */
  public Consumer<double[]> sampler(SplittableRandom random) {
    UniformRandomProvider source = random::nextLong;
    ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(source);
    ContinuousSampler precision =
        isNormal() ? () -> 1 : AhrensDieterMarsagliaTsangGammaSampler.of(source, nu / 2, 2 / nu);
    return errors -> {
      double size = 1 / Math.sqrt(precision.sample());
      for (int i = 0; i < errors.length; i++) {
        errors[i] = size * normal.sample();
      }
    };
  }
}
