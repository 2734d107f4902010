package mom.testing;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mom.encoding.SeriesData;
import mom.model.ContinuousModel;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.special.Gamma;

/**
 * The likelihood, posteriors and best paths of a continuous model of levels, from a listing of
 * every path.
 */
public final class ContinuousEnumeration {
  /** By scored position and state. */
  public final double[][] smoothed;

  public final double[][] transitions;
  public final double[] first;
  public double logLikelihood = Double.NEGATIVE_INFINITY;
  public double best = Double.NEGATIVE_INFINITY;

  /** X0, and then the state at each scored position. */
  public int[] bestPath = {};

  public ContinuousEnumeration(ContinuousModel model, SeriesData series) {
    int states = model.states();
    int steps = series.length() - model.conditionOn();
    double[][] densities = new double[steps][states];
    for (int t = 0; t < steps; t++) {
      for (int x = 0; x < states; x++) {
        densities[t][x] = logDensity(model, x, series, model.conditionOn() + t);
      }
    }
    IdentityHashMap<int[], Double> paths = new IdentityHashMap<>();
    for (int code = 0; code < Math.pow(states, steps + 1); code++) {
      int[] path =
          IntStream.iterate(code, rest -> rest / states)
              .limit(steps + 1L)
              .map(rest -> rest % states)
              .toArray();
      double log = Math.log(model.mu(path[0]));
      for (int t = 0; t < steps; t++) {
        log += Math.log(model.p(path[t], path[t + 1])) + densities[t][path[t + 1]];
      }
      paths.put(path, log);
      if (log > best) {
        best = log;
        bestPath = path;
      }
    }
    logLikelihood =
        best + Math.log(paths.values().stream().mapToDouble(log -> Math.exp(log - best)).sum());
    smoothed = new double[steps][states];
    transitions = new double[states][states];
    first = new double[states];
    paths.forEach(
        (path, log) -> {
          double weight = Math.exp(log - logLikelihood);
          first[path[0]] += weight;
          for (int t = 0; t < steps; t++) {
            smoothed[t][path[t + 1]] += weight;
            transitions[path[t]][path[t + 1]] += weight;
          }
        });
  }

  /**
   * The textbook density, through the inverse and the determinant of the scale matrix; 0 for a row
   * with a gap.
   */
  private static double logDensity(ContinuousModel model, int state, SeriesData series, int row) {
    int columns = model.encoding().valueColumns();
    DoubleStream.Builder regressors = DoubleStream.builder().add(1);
    for (int lag = 1; lag <= model.order(); lag++) {
      for (int i = 0; i < columns; i++) {
        regressors.add(Regressions.column(series, i)[row - lag]);
      }
    }
    IntStream.range(columns, series.columns().size())
        .forEach(i -> regressors.add(Regressions.column(series, i)[row]));
    RealVector residual =
        new ArrayRealVector(
                IntStream.range(0, columns)
                    .mapToDouble(i -> Regressions.column(series, i)[row])
                    .toArray())
            .subtract(
                new ArrayRealVector(
                    MatrixUtils.createRealMatrix(model.regression(state).coefficients())
                        .operate(regressors.build().toArray())));
    if (residual.isNaN()) {
      return 0;
    }
    RealMatrix lower =
        MatrixUtils.createRealMatrix(
            Arrays.stream(model.regression(state).scale())
                .map(entries -> Arrays.copyOf(entries, columns))
                .toArray(double[][]::new));
    LUDecomposition scale = new LUDecomposition(lower.multiply(lower.transpose()));
    double squared = residual.dotProduct(scale.getSolver().solve(residual));
    double nu = model.nu();
    return -0.5 * Math.log(scale.getDeterminant())
        + (Double.isInfinite(nu)
            ? -0.5 * (columns * Math.log(2 * Math.PI) + squared)
            : Gamma.logGamma((nu + columns) / 2)
                - Gamma.logGamma(nu / 2)
                - 0.5 * columns * Math.log(nu * Math.PI)
                - (nu + columns) / 2 * Math.log1p(squared / nu));
  }
}
