package mom.evaluation;

import java.util.function.Function;
import mom.evaluation.GarchLikelihood.Parameters;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;

/**
 * Maximises the likelihood of GARCH with Powell's BOBYQA. Its coordinates are chosen so that the
 * likelihood bends about equally along each, and the constraints are simple bounds.
 */
final class GarchSearch {
  private static final double EWMA_DECAY = 0.94;

  /** Keeps {@code 1 - alpha - beta} off 0, so that it has a logarithm. */
  private static final double MARGIN = 0.005;

  private static final double MEAN_STEP = 0.3;
  private static final double MAX_MEAN = 30;
  private static final double LEAST_TAIL = Math.log(2.05 - 2);
  private static final double MOST_TAIL = Math.log(500.0 - 2);
  private static final double USUAL_TAIL = Math.log(6.0 - 2);

  /** Normal values have this variance, in units of their median absolute deviation. */
  private static final double USUAL_VARIANCE = 2.2;

  /** Alpha and beta. The likelihood often has one maximum with long memory and one with short. */
  private static final double[][] STARTS = {{0.04, 0.945}, {0.15, 0.5}};

  private static final double FIRST_STEP = 0.3;
  private static final double LAST_STEP = 1e-3;
  private static final int MAX_EVALUATIONS = 2000;

  private final GarchLikelihood data;
  private final Function<double[], Parameters> parametersAt;
  private final SimpleBounds bounds;
  private double[] best = {};
  private double highest = Double.NEGATIVE_INFINITY;

  private GarchSearch(
      GarchLikelihood data, Function<double[], Parameters> parametersAt, SimpleBounds bounds) {
    this.data = data;
    this.parametersAt = parametersAt;
    this.bounds = bounds;
  }

  static Parameters garch(GarchLikelihood data) {
    GarchSearch search =
        new GarchSearch(
            data,
            GarchSearch::garchAt,
            new SimpleBounds(
                new double[] {-MAX_MEAN, LEAST_TAIL, -20, Math.log(MARGIN), 0},
                new double[] {MAX_MEAN, MOST_TAIL, 20, Math.log(1 + MARGIN), 5}));
    for (double[] start : STARTS) {
      double persistence = start[0] + start[1];
      search.maximize(
          0,
          USUAL_TAIL,
          Math.log(USUAL_VARIANCE),
          Math.log(1 + MARGIN - persistence),
          5 * Math.sqrt(start[0] / persistence));
    }
    return garchAt(search.best);
  }

  private static Parameters garchAt(double[] point) {
    double reversion = Math.exp(point[3]);
    double persistence = Math.max(0, Math.min(1, 1 + MARGIN - reversion));
    double alpha = persistence * point[4] * point[4] / 25;
    return new Parameters(
        MEAN_STEP * point[0],
        reversion * Math.exp(point[2]),
        alpha,
        persistence - alpha,
        2 + Math.exp(point[1]));
  }

  static Parameters ewma(GarchLikelihood data) {
    GarchSearch search =
        new GarchSearch(
            data,
            GarchSearch::ewmaAt,
            new SimpleBounds(
                new double[] {-MAX_MEAN, LEAST_TAIL}, new double[] {MAX_MEAN, MOST_TAIL}));
    search.maximize(0, USUAL_TAIL);
    return ewmaAt(search.best);
  }

  private static Parameters ewmaAt(double[] point) {
    return new Parameters(
        MEAN_STEP * point[0], 0, 1 - EWMA_DECAY, EWMA_DECAY, 2 + Math.exp(point[1]));
  }

  private void maximize(double... start) {
    try {
      new BOBYQAOptimizer(2 * start.length + 1, FIRST_STEP, LAST_STEP)
          .optimize(
              new MaxEval(MAX_EVALUATIONS),
              new ObjectiveFunction(this::valueAt),
              GoalType.MAXIMIZE,
              new InitialGuess(start),
              bounds);
    } catch (MathIllegalStateException stalled) {
      // On a flat likelihood the optimiser can run out of steps. The best point so far stands.
    }
  }

  private double valueAt(double[] point) {
    double value = data.meanLogDensity(parametersAt.apply(point));
    if (value > highest) {
      highest = value;
      best = point.clone();
    }
    return value;
  }
}
