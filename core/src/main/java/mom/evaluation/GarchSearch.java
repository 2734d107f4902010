package mom.evaluation;

import java.util.Arrays;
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

  private static final double SKEW_STEP = 0.2;

  /**
   * The coordinates stand for the mode, the tails, the long-run variance, the persistence, its
   * share that reacts to the last row, the asymmetry, the skew, and the range's weight.
   */
  private static final double[] LOWEST = {
    -MAX_MEAN, LEAST_TAIL, -20, Math.log(MARGIN), 0, -1, -4.5, 0
  };

  private static final double[] HIGHEST = {
    MAX_MEAN, MOST_TAIL, 20, Math.log(1 + MARGIN), 5, 1, 4.5, 15
  };

  /** Each has the parameters of the one before, and one more. */
  enum Variant {
    GARCH(5),
    /** No baseline uses it, but it is the GJR that other libraries fit, and so can be compared. */
    SYMMETRIC_GJR(6),
    GJR(7),
    RANGE_GJR(8);

    private final int coordinates;

    Variant(int coordinates) {
      this.coordinates = coordinates;
    }
  }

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

  /** Searches the variant's coordinates, and leaves the others at 0. */
  static Parameters garch(GarchLikelihood data, Variant variant) {
    int free = variant.coordinates;
    GarchSearch search =
        new GarchSearch(
            data,
            point -> garchAt(Arrays.copyOf(point, LOWEST.length)),
            new SimpleBounds(Arrays.copyOf(LOWEST, free), Arrays.copyOf(HIGHEST, free)));
    for (double[] start : STARTS) {
      double ofRange = variant == Variant.RANGE_GJR ? start[0] / 2 : 0;
      double persistence = start[0] + start[1] - ofRange;
      double reversion = 1 + MARGIN - persistence;
      double[] point = {
        0,
        USUAL_TAIL,
        Math.log(USUAL_VARIANCE * (1 - ofRange / reversion)),
        Math.log(reversion),
        5 * Math.sqrt((start[0] - ofRange) / persistence),
        0,
        0,
        5 * Math.sqrt(ofRange)
      };
      search.maximize(Arrays.copyOf(point, free));
    }
    return search.parametersAt.apply(search.best);
  }

  private static Parameters garchAt(double[] point) {
    double reversion = Math.exp(point[3]);
    double persistence = Math.max(0, Math.min(1, 1 + MARGIN - reversion));
    double reaction = persistence * point[4] * point[4] / 25;
    return new Parameters(
        MEAN_STEP * point[0],
        reversion * Math.exp(point[2]),
        reaction * (1 - point[5]),
        persistence - reaction,
        2 + Math.exp(point[1]),
        2 * reaction * point[5],
        SKEW_STEP * point[6],
        point[7] * point[7] / 25);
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
        MEAN_STEP * point[0], 0, 1 - EWMA_DECAY, EWMA_DECAY, 2 + Math.exp(point[1]), 0, 0, 0);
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
