package mom.internal.density.inference;

import java.util.Arrays;
import java.util.Optional;
import mom.internal.density.transitions.HiddenChain;
import mom.model.Regression;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The exact mean and variance of the sum of the next first values, under a model that is just its
 * regressions.
 *
 * <p>Given the state, a step maps the vector of 1, the lags and the sum linearly, and adds noise.
 * So that vector's second moments, taken jointly with each state, follow a recursion.
 */
public final class SumMoments {
  /** The work grows with the cube of the lags. */
  private static final int MOST_LAGS = 24;

  private final Chain chain;
  private final double errorVariance;
  private final int columns;
  private final int lags;
  private RealMatrix[] moments;

  private SumMoments(Chain chain, double[] probabilities, double[] memory) {
    this.chain = chain;
    errorVariance = chain.emissions().errorVariance().orElseThrow();
    columns = chain.model().encoding().valueColumns();
    lags = chain.regressors().firstCovariate() - 1;
    RealVector now = new ArrayRealVector(memory, 0, 1 + lags).append(0);
    moments =
        Arrays.stream(probabilities)
            .mapToObj(now.outerProduct(now)::scalarMultiply)
            .toArray(RealMatrix[]::new);
  }

  /** Starts from a filter's probabilities and its complete memory, if the model allows. */
  public static Optional<SumMoments> from(Chain chain, double[] probabilities, double[] memory) {
    return chain.emissions().errorVariance().isPresent()
            && chain.regressors().firstCovariate() <= 1 + MOST_LAGS
        ? Optional.of(new SumMoments(chain, probabilities, memory))
        : Optional.empty();
  }

  /** Takes one more step, whose covariates a memory holds. */
  public void advance(double[] covariates) {
    HiddenChain p = chain.transitions().into(covariates);
    RealMatrix[] next = new RealMatrix[moments.length];
    for (int to = 0; to < next.length; to++) {
      RealMatrix arriving = MatrixUtils.createRealMatrix(lags + 2, lags + 2);
      for (int from = 0; from < next.length; from++) {
        arriving =
            p.row(from)[to] == 0
                ? arriving
                : arriving.add(moments[from].scalarMultiply(p.row(from)[to]));
      }
      next[to] = step(to, arriving, covariates);
    }
    moments = next;
  }

  private RealMatrix step(int state, RealMatrix arriving, double[] covariates) {
    double[] withoutLags = covariates.clone();
    Arrays.fill(withoutLags, 1, 1 + lags, 0);
    Regression regression = chain.model().regression(state);
    double[][] map = new double[lags + 2][];
    double[][] noise = new double[lags + 2][columns];
    for (int row = 0; row < map.length; row++) {
      map[row] = new double[lags + 2];
      int column = row == lags + 1 ? 0 : row - 1;
      if (column >= 0 && column < columns) {
        System.arraycopy(regression.coefficients()[column], 1, map[row], 1, lags);
        map[row][0] = chain.regressors().linear(state, column, withoutLags);
        noise[row] = Arrays.copyOf(regression.scale()[column], columns);
      }
      if (row == 0 || row == lags + 1) {
        map[row][row] = 1;
      } else if (column >= columns) {
        map[row][row - columns] = 1;
      }
    }
    RealMatrix linear = new Array2DRowRealMatrix(map, false);
    RealMatrix errors = new Array2DRowRealMatrix(noise, false);
    double weight =
        arriving.getEntry(0, 0)
            * errorVariance
            * Math.exp(2 * chain.regressors().logScale(covariates));
    return linear
        .multiply(arriving)
        .multiplyTransposed(linear)
        .add(errors.multiplyTransposed(errors).scalarMultiply(weight));
  }

  private double total(int other) {
    return Arrays.stream(moments).mapToDouble(one -> one.getEntry(lags + 1, other)).sum();
  }

  public double mean() {
    return total(0);
  }

  public double variance() {
    return total(lags + 1) - mean() * mean();
  }
}
