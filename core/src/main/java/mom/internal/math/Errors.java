package mom.internal.math;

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
  private static final double GOLDEN = 0.6180339887498949;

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

  /**
   * Returns something that fills an array with one draw.
   *
   * @param paths how many draws are used side by side. So many in a row cover the distribution
   *     evenly, which takes much of the noise out of a quantile
   */
  public Consumer<double[]> sampler(SplittableRandom random, int paths) {
    if (paths > 1 && columns == 1) {
      StratifiedDraws draws = new StratifiedDraws(lattice(paths), random);
      return errors -> errors[0] = draws.next();
    }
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

  /**
   * Bailey's polar method, on evenly spaced radii and golden angles, with each draw's mirror image.
   */
  private double[] lattice(int size) {
    double[] draws = new double[size];
    int radii = (size + 1) / 2;
    for (int i = 0; i < radii; i++) {
      double log = -2 * Math.log((i + 0.5) / radii);
      draws[i] =
          Math.sqrt(isNormal() ? log : nu * Math.expm1(log / nu))
              * Math.cos(Math.PI / 2 * ((i + 0.5) * GOLDEN % 1));
      draws[size - 1 - i] = -draws[i];
    }
    return draws;
  }
}
