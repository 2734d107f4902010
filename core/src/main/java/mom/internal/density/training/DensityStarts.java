package mom.internal.density.training;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.density.part.Estimator;
import mom.internal.density.part.Ladder;
import mom.internal.density.part.PooledRegression;
import mom.internal.density.regression.RegressionPart;
import mom.internal.density.transitions.TransitionEstimator;
import mom.internal.density.transitions.TransitionKernel;
import mom.internal.em.EmSettings;
import mom.internal.em.Start;
import mom.internal.math.Hashes;
import mom.model.ContinuousModel;
import mom.model.Parameter;
import mom.model.Term;

/**
 * The start of each restart: the given one first, and then random ones around the pooled
 * regression.
 */
final class DensityStarts implements Serializable {
  private static final long serialVersionUID = 1;

  private static final double FIRST_NU = 8;

  /** What a warm start gives to a first state that the earlier model ruled out. */
  private static final double LIFT = 1e-6;

  private final DensityProblem problem;
  private final RegressionLayout layout;
  private final DensityMStep mStep;
  private final EmSettings settings;
  private final long seed;

  DensityStarts(DensityProblem problem, DensityMStep mStep, EmSettings settings) {
    this.problem = problem;
    this.mStep = mStep;
    this.settings = settings;
    layout = mStep.layout();
    seed = Hashes.mix(0, settings.seed());
  }

  double[] of(int restart) {
    double[] theta = restart == 0 ? given() : adapted(random(restart));
    boolean inherits = problem.start().isGiven() || problem.family().ladder().isPresent();
    // Later restarts take the zeros of p, and whatever is fixed, from restart 0.
    return mStep.project(theta, inherits && restart > 0 ? given() : theta.clone());
  }

  private double[] given() {
    Start start = problem.start();
    double[] theta =
        start.model() instanceof ContinuousModel model
            ? from(model)
            : adapted(start.labelled() ? labelled() : spreadScales());
    double[][] p = start.p();
    for (int x = 0; p != null && x < p.length; x++) {
      System.arraycopy(p[x], 0, theta, layout.p(x, 0), p.length);
    }
    Ladder ladder = problem.family().ladder().orElse(null);
    if (ladder != null && (start.model() == null || start.warm())) {
      ladder.fillChain(layout, theta, settings.duration());
    } else if (start.warm() && !settings.frozen().contains(Parameter.MU)) {
      IntStream.range(0, layout.states())
          .forEach(x -> theta[layout.mu(x)] = Math.max(LIFT, theta[layout.mu(x)]));
    }
    return theta;
  }

  private double[] adapted(double[] theta) {
    mStep.emissions().adaptStart(theta);
    return theta;
  }

  /** A parameter that the model lacks starts as it would in a fresh fit. */
  private double[] from(ContinuousModel model) {
    double[] theta = problem.standard().parameters(problem.commonNames(), layout, model);
    double[] fresh = adapted(pooled());
    Arrays.setAll(theta, slot -> Double.isNaN(theta[slot]) ? fresh[slot] : theta[slot]);
    return theta;
  }

  /**
   * Every state has the pooled regression, errors of the typical size, and lasts about twenty
   * steps.
   */
  private double[] pooled() {
    PooledRegression pooled = problem.pooled();
    int states = layout.states();
    double[] theta = new double[layout.parameters()];
    for (int x = 0; x < states; x++) {
      Arrays.fill(theta, layout.p(x, 0), layout.p(x + 1, 0), 0.05 / states);
      theta[layout.p(x, x)] += 0.95;
      theta[layout.mu(x)] = 1.0 / states;
      for (int i = 0; i < layout.columns(); i++) {
        System.arraycopy(
            pooled.coefficients()[i], 0, theta, layout.coefficient(x, i, 0), layout.regressors());
        for (int j = 0; j <= i; j++) {
          theta[layout.scale(x, i, j)] =
              pooled.scale()[i][j] * pooled.typicalGivenEarlier(i) / pooled.scale()[i][i];
        }
      }
    }
    theta[layout.nu()] =
        problem.family().shape().emission().hasNu() ? FIRST_NU : Double.POSITIVE_INFINITY;
    return theta;
  }

  private void multiplyScale(double[] theta, int state, double factor) {
    for (int slot = layout.scale(state, 0, 0); slot < layout.coefficient(state + 1, 0, 0); slot++) {
      theta[slot] *= factor;
    }
  }

  /** Regimes of volatility are the usual kind. If the scale is shared, the means differ instead. */
  private double[] spreadScales() {
    if (problem.family().shape().shares(Term.SCALE) && problem.family().ladder().isEmpty()) {
      return random(0);
    }
    double[] theta = pooled();
    for (int x = 0; x < layout.states(); x++) {
      multiplyScale(
          theta, x, problem.family().ladder().orElse(Ladder.PLAIN).multiplier(x, layout.states()));
    }
    return theta;
  }

  /**
   * Least squares on the labelled rows. Each state also gets one average row, so that an unlabelled
   * one is valid.
   */
  private double[] labelled() {
    Estimator leastSquares = new RegressionPart().estimator(problem.setup(settings));
    double[] sums = new double[leastSquares.kernel().end()];
    for (int x = 0; x < layout.states(); x++) {
      for (int to = 0; to < layout.states(); to++) {
        sums[layout.p(x, to)] =
            problem.labelledTransitions()[layout.p(x, to)] + 1.0 / layout.states();
      }
      sums[layout.mu(x)] = 1;
      sums[layout.weight(x)] = problem.labelledProducts()[x][0][0] + 1;
      for (int i = 0; i < layout.variables(); i++) {
        for (int j = 0; j <= i; j++) {
          sums[layout.product(x, i, j)] =
              problem.labelledProducts()[x][i][j] + problem.pooled().products()[i][j];
        }
      }
    }
    double[] theta = pooled();
    double nu = theta[layout.nu()];
    theta[layout.nu()] = Double.POSITIVE_INFINITY;
    new TransitionEstimator(
            new TransitionKernel(layout.withConstantTransitions(), 0), settings, Set.of())
        .maximize(sums, theta.clone(), theta);
    leastSquares.maximize(sums, theta);
    theta[layout.nu()] = nu;
    return theta;
  }

  /** Restarts take turns in what tells their states apart, and every fourth switches freely. */
  private double[] random(int restart) {
    SplittableRandom random = new SplittableRandom(Hashes.mix(seed, restart));
    double[] theta = pooled();
    double scaleNoise = restart % 3 == 1 ? 0.3 : 0.8;
    double meanNoise = restart % 3 == 0 && !problem.family().shape().shares(Term.SCALE) ? 0.2 : 1;
    for (int x = 0; x < layout.states(); x++) {
      double others = 0;
      for (int to = 0; to < layout.states(); to++) {
        theta[layout.p(x, to)] = 1e-3 + random.nextExponential();
        others += to == x ? 0 : theta[layout.p(x, to)];
      }
      theta[layout.p(x, x)] +=
          restart % 4 == 3 ? 0 : others * 3 * Math.pow(30, random.nextDouble());
      double rowSum = others + theta[layout.p(x, x)];
      for (int to = 0; to < layout.states(); to++) {
        theta[layout.p(x, to)] /= rowSum;
      }
      multiplyScale(theta, x, Math.exp(scaleNoise * random.nextGaussian()));
      for (int i = 0; i < layout.columns(); i++) {
        double deviation = meanNoise * problem.pooled().scale()[i][i] / Math.sqrt(layout.columns());
        for (int j = 0; j < layout.regressors(); j++) {
          double size =
              j == 0
                  ? 1
                  : 0.5
                      / Math.sqrt(
                          (layout.regressors() - 1)
                              * Math.max(1, problem.pooled().products()[j][j]));
          theta[layout.coefficient(x, i, j)] += deviation * size * random.nextGaussian();
        }
      }
    }
    return theta;
  }
}
