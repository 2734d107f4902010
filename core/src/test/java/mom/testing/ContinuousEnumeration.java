package mom.testing;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mom.encoding.SeriesData;
import mom.model.ContinuousModel;
import mom.model.Emission;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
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
    this(model, series, new int[0]);
  }

  /** Lists only the paths through some known states: one for each row, or -1. */
  public ContinuousEnumeration(ContinuousModel model, SeriesData series, int[] known) {
    int states = model.states();
    int steps = series.length() - model.conditionOn();
    double[][] densities = new double[steps][states];
    double[][][] p = new double[steps][][];
    Arrays.setAll(p, t -> transitions(model, series, model.conditionOn() + t));
    for (int t = 0; t < steps; t++) {
      for (int x = 0; x < states; x++) {
        int row = model.conditionOn() + t;
        densities[t][x] =
            row < known.length && known[row] >= 0 && known[row] != x
                ? Double.NEGATIVE_INFINITY
                : logDensity(model, x, series, row);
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
        log += Math.log(p[t][path[t]][path[t + 1]]) + densities[t][path[t + 1]];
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

  private static double at(ContinuousModel model, SeriesData series, String covariate, int row) {
    return Regressions.column(
        series, model.encoding().valueColumns() + model.encoding().inputs().indexOf(covariate))[
        row];
  }

  private static boolean isUnchanged(ContinuousModel model, SeriesData series, int row) {
    return model.scaleTerms().isPresent() && Regressions.column(series, 0)[row] == 0;
  }

  /**
   * Each odds against staying is p's, times e to the slopes times the covariates' distances from
   * their means.
   */
  private static double[][] transitions(ContinuousModel model, SeriesData series, int row) {
    if (isUnchanged(model, series, row)) {
      return MatrixUtils.createRealIdentityMatrix(model.states()).getData();
    }
    double[][] p = model.transitions();
    List<String> names = model.encoding().transitionCovariates();
    for (int from = 0; from < p.length; from++) {
      for (int c = 0; c < names.size(); c++) {
        double distance =
            at(model, series, names.get(c), row)
                - model.columnMean(model.encoding().columnsOf(names)[c]);
        for (int to = 0; to < p.length && !Double.isNaN(distance); to++) {
          p[from][to] *= Math.exp(model.transitionSlope(c, from, to) * distance);
        }
      }
      double sum = Arrays.stream(p[from]).sum();
      p[from] = Arrays.stream(p[from]).map(odds -> odds / sum).toArray();
    }
    return p;
  }

  /** A move of a volatility model without terms, whose levels are not shifted. */
  private static double logDensityOfMove(
      ContinuousModel model, double residual, double scale, double[] values, int row) {
    int stale = 0;
    for (int t = row - 1; t >= 0 && (values[t] == 0 || Double.isNaN(values[t])); t--) {
      stale += values[t] == 0 ? 1 : 0;
    }
    double own = scale * Math.pow(1 + stale, model.common().get("scale:stale"));
    double skew = model.common().get("skew");
    double nu = model.nu();
    double meanSize =
        2 * Math.sqrt(nu / Math.PI) / (nu - 1) * Gamma.gamma((nu + 1) / 2) / Gamma.gamma(nu / 2);
    double error = residual / own + 2 * skew * meanSize;
    return TDistribution.of(nu).logDensity(error / (1 + Math.signum(error) * skew)) - Math.log(own);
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
        double value = Regressions.column(series, i)[row - lag];
        regressors.add(model.emission() == Emission.POISSON ? Math.log(1 + value) : value);
      }
    }
    model.encoding().covariates().forEach(name -> regressors.add(at(model, series, name, row)));
    RealVector residual =
        new ArrayRealVector(
                IntStream.range(0, columns)
                    .mapToDouble(i -> Regressions.column(series, i)[row])
                    .toArray())
            .subtract(
                new ArrayRealVector(
                    MatrixUtils.createRealMatrix(model.regression(state).coefficients())
                        .operate(regressors.build().toArray())));
    if (residual.isNaN()
        || isUnchanged(model, series, row)
        || model.encoding().inputs().stream()
            .anyMatch(name -> Double.isNaN(at(model, series, name, row)))) {
      return 0;
    }
    double[] first = Regressions.column(series, 0);
    List<String> ofScale = model.encoding().scaleCovariates();
    double factor =
        Math.exp(
            IntStream.range(0, ofScale.size())
                .mapToDouble(c -> model.scaleSlope(c) * at(model, series, ofScale.get(c), row))
                .sum());
    if (model.emission() == Emission.POISSON) {
      return PoissonDistribution.of(Math.exp(first[row] - residual.getEntry(0)))
          .logProbability((int) first[row]);
    } else if (model.scaleTerms().isPresent()) {
      return logDensityOfMove(
          model, residual.getEntry(0), factor * model.regression(state).scale()[0][0], first, row);
    }
    RealMatrix lower =
        MatrixUtils.createRealMatrix(
            Arrays.stream(model.regression(state).scale())
                .map(entries -> Arrays.copyOf(entries, columns))
                .toArray(double[][]::new));
    LUDecomposition scale =
        new LUDecomposition(lower.multiply(lower.transpose()).scalarMultiply(factor * factor));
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
