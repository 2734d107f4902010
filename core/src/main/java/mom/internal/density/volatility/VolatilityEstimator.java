package mom.internal.density.volatility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import mom.internal.density.kernel.EmissionKernel;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.density.part.Bounds;
import mom.internal.density.part.Cholesky;
import mom.internal.density.part.Estimator;
import mom.internal.density.part.PooledRegression;

/**
 * The volatility model's M-step: one Newton step in all its unknowns, under normal priors that
 * matter most on short histories.
 */
final class VolatilityEstimator implements Estimator {
  private static final long serialVersionUID = 1;

  /** A step changes no unknown by more than this. */
  private static final double LONGEST_STEP = 0.3;

  private static final double MOST_SKEW = 0.9;

  /**
   * The hidden level takes up nearly all of a change in the overall scale, so only about this share
   * of the curvature in that direction is real.
   */
  private static final double SEEN_OF_SCALE = 0.05;

  /** The prior of one unknown. */
  private record Normal(double mean, double deviation) {}

  /** The prior deviation of a lag's or a covariate's coefficient, in standard units. */
  private static final double VAGUE = 3;

  private static final Normal SKEW = new Normal(-0.03, 0.08);
  private static final Normal INVERSE_NU = new Normal(0.18, 0.06);

  private final RegressionLayout layout;
  private final VolatilityKernel kernel;
  private final double[] multipliers;

  /** The prior, by unknown. */
  private final double[] means;

  private final double[] precisions;

  VolatilityEstimator(Setup setup) {
    layout = setup.layout();
    List<Slope> slopes = Slope.of(setup.shape());
    double unit = setup.standard().columnUnits()[0];
    kernel = new VolatilityKernel(layout, slopes.size(), Math.log(unit));
    multipliers =
        IntStream.range(0, layout.states())
            .mapToDouble(x -> VolatilityPart.LADDER.multiplier(x, layout.states()))
            .toArray();
    double typical = setup.shape().typicalMove() / unit;
    PooledRegression pooled = setup.pooled();
    // Covariates of the mean leave a smaller error to the scale, but do not narrow the range.
    double unexplained =
        Math.log(pooled.scale()[0][0])
            - 0.5 * Math.log(pooled.products()[layout.regressors()][layout.regressors()]);
    // In the order of the kernel's unknowns. The mean is a slight upward drift.
    List<Normal> priors = new ArrayList<>();
    priors.add(
        new Normal(0.035 * typical - setup.standard().columnCentres()[0] / unit, 0.02 * typical));
    IntStream.range(1, layout.regressors())
        .forEach(j -> priors.add(new Normal(pooled.coefficients()[0][j], VAGUE)));
    priors.add(new Normal(Math.log(typical) + unexplained, 0.2));
    priors.addAll(Collections.nCopies(layout.scaleCovariates(), new Normal(0, VAGUE)));
    slopes.forEach(slope -> priors.add(new Normal(slope.priorMean, slope.priorDeviation)));
    priors.add(SKEW);
    if (kernel.seesRanges()) {
      priors.add(new Normal(-unexplained, 0.3));
    }
    priors.add(INVERSE_NU);
    double weight = Math.min(1, Objects.requireNonNullElse(setup.settings().prior(), 1.0));
    means = priors.stream().mapToDouble(Normal::mean).toArray();
    precisions =
        priors.stream()
            .mapToDouble(prior -> weight / (prior.deviation * prior.deviation))
            .toArray();
  }

  private double[] unknowns(double[] theta) {
    double[] unknowns = new double[means.length];
    int logScale = kernel.logScale();
    System.arraycopy(theta, layout.coefficient(0, 0, 0), unknowns, 0, logScale);
    unknowns[logScale] =
        IntStream.range(0, layout.states())
            .mapToDouble(x -> Math.log(theta[layout.scale(x, 0, 0)]))
            .average()
            .orElseThrow();
    System.arraycopy(
        theta, layout.scaleSlope(0), unknowns, logScale + 1, unknowns.length - logScale - 2);
    unknowns[unknowns.length - 1] = 1 / theta[layout.nu()];
    return unknowns;
  }

  private void set(double[] theta, double[] unknowns) {
    int logScale = kernel.logScale();
    for (int x = 0; x < layout.states(); x++) {
      System.arraycopy(unknowns, 0, theta, layout.coefficient(x, 0, 0), logScale);
      theta[layout.scale(x, 0, 0)] = multipliers[x] * Math.exp(unknowns[logScale]);
    }
    System.arraycopy(
        unknowns, logScale + 1, theta, layout.scaleSlope(0), unknowns.length - logScale - 2);
    int skew = layout.common(kernel.terms());
    theta[skew] = Math.max(-MOST_SKEW, Math.min(MOST_SKEW, theta[skew]));
    theta[layout.nu()] = Bounds.nu(1 / Math.max(1 / Bounds.MOST_NU, unknowns[unknowns.length - 1]));
  }

  @Override
  public EmissionKernel kernel() {
    return kernel;
  }

  @Override
  public boolean takesNewtonSteps() {
    return true;
  }

  /**
   * The likelihood has shallow maxima one level apart, and the prior's mean lies nearest the right
   * one.
   */
  @Override
  public void adaptStart(double[] theta) {
    set(theta, means);
  }

  @Override
  public void project(double[] theta) {
    set(theta, unknowns(theta));
  }

  @Override
  public void maximize(double[] statistics, double[] theta) {
    double[] unknowns = unknowns(theta);
    double[] gradient = new double[unknowns.length];
    double[][] curvature = new double[unknowns.length][];
    double ofScale = product(statistics, kernel.logScale(), kernel.logScale());
    for (int i = 0; i < unknowns.length; i++) {
      gradient[i] = statistics[kernel.gradient(i)] - precisions[i] * (unknowns[i] - means[i]);
      curvature[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        double alongScale =
            product(statistics, i, kernel.logScale())
                * product(statistics, j, kernel.logScale())
                / ofScale;
        curvature[i][j] =
            product(statistics, i, j)
                - (1 - SEEN_OF_SCALE) * alongScale
                + (i == j ? precisions[i] : 0);
      }
    }
    holdAtBounds(theta, gradient, curvature);
    double[] step = Cholesky.newtonStep(curvature, gradient, LONGEST_STEP);
    Arrays.setAll(unknowns, i -> unknowns[i] + step[i]);
    set(theta, unknowns);
  }

  /**
   * Keeps nu and the skew out of the step while they press on a bound. The rest of the step would
   * otherwise assume that they move.
   */
  private void holdAtBounds(double[] theta, double[] gradient, double[][] curvature) {
    int tails = gradient.length - 1;
    int skew = kernel.logScale() + 1 + layout.scaleCovariates() + kernel.terms();
    if (Math.abs(theta[layout.nu()] / (gradient[tails] > 0 ? Bounds.LEAST_NU : Bounds.MOST_NU) - 1)
        < 1e-9) {
      curvature[tails][tails] = 0;
    }
    if (theta[layout.common(kernel.terms())] == Math.signum(gradient[skew]) * MOST_SKEW) {
      curvature[skew][skew] = 0;
    }
  }

  private double product(double[] statistics, int i, int j) {
    return statistics[kernel.curvature(Math.max(i, j)) + Math.min(i, j)];
  }

  @Override
  public double logPrior(double[] theta) {
    double[] unknowns = unknowns(theta);
    double sum = 0;
    for (int i = 0; i < unknowns.length; i++) {
      sum -= 0.5 * precisions[i] * Math.pow(unknowns[i] - means[i], 2);
    }
    return sum;
  }
}
