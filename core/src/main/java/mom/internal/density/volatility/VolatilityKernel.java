package mom.internal.density.volatility;

import static mom.internal.density.volatility.VolatilityPart.RANGE_ERRORS;
import static mom.internal.density.volatility.VolatilityPart.RANGE_WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mom.internal.density.kernel.DesignMatrix;
import mom.internal.density.kernel.EmissionKernel;
import mom.internal.density.kernel.Loops;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.density.kernel.RowArrays;
import mom.internal.math.Errors;
import mom.internal.math.TwoPieceT;
import org.apache.commons.numbers.gamma.Digamma;

/**
 * The volatility model's share of the E-step. Its statistics are the gradient of the
 * log-likelihood, and as a curvature the cross products of the rows' own gradients.
 *
 * <p>The unknowns are the coefficients of the mean, the logarithm of the scale, the slopes of its
 * covariates and terms, the skew, any offset of the range, and 1 / nu.
 *
 * @param logUnit of the standard unit
 */
record VolatilityKernel(RegressionLayout layout, int terms, double logUnit)
    implements EmissionKernel {
  int logScale() {
    return layout.regressors();
  }

  int unknowns() {
    return logScale() + 1 + layout.scaleCovariates() + layout.commons() + 1;
  }

  boolean seesRanges() {
    return layout.commons() > terms + 1;
  }

  int gradient(int unknown) {
    return layout.mu(layout.states()) + unknown;
  }

  /** The first entry of a row of the lower triangle. */
  int curvature(int unknown) {
    return gradient(unknowns()) + RegressionLayout.triangle(unknown);
  }

  @Override
  public int end() {
    return curvature(unknowns());
  }

  @Override
  public Densities densities(DesignMatrix data, double[] theta, RowArrays work) {
    Rows rows = new Rows(data, theta, work);
    return new Densities(rows.logs, rows::addStatistics);
  }

  /** The rows under one parameter vector. */
  private final class Rows {
    private final DesignMatrix data;
    private final double[] theta;
    private final RowArrays work;
    private final int length;
    private final double nu;
    private final double skew;
    private final double[] scored;
    private final double[] ranged;

    /** The covariates of the scale, and then its terms. */
    private final double[][] ofScale;

    /** By row: the logarithm of the factor on every level's scale, and that factor's inverse. */
    private final double[] logFactors;

    private final double[] inverses;

    /** By row: the residual over that factor, and the log range less what all levels share. */
    private final double[] residuals;

    private final double[] excesses;

    /** By level and row: the error before its side is stretched, and ln(1 + its square / nu). */
    private final double[][] errors;

    private final double[][] logRatios;
    private final double[][] logs;
    private final double[] first;
    private final double[] second;

    Rows(DesignMatrix data, double[] theta, RowArrays work) {
      this.data = data;
      this.theta = theta;
      this.work = work;
      length = data.length();
      nu = theta[layout.nu()];
      skew = theta[layout.common(terms)];
      scored = data.variables()[0];
      ranged = data.derived()[terms + 1];
      ofScale =
          Stream.concat(
                  Arrays.stream(data.scaleCovariates()), Arrays.stream(data.derived(), 0, terms))
              .toArray(double[][]::new);
      logFactors = work.combination(ofScale, j -> theta[layout.scaleSlope(j)]);
      Loops.addMultiple(logFactors, 1, data.derived()[terms], length);
      inverses = work.one();
      Loops.affine(inverses, 0, -1, logFactors, length);
      Loops.exp(inverses, length, work.math());
      residuals =
          work.combination(
              data.variables(),
              j -> j < layout.regressors() ? -theta[layout.coefficient(0, 0, j)] : 1);
      Loops.multiply(residuals, residuals, inverses, length);
      excesses = work.one();
      Loops.combine(excesses, 1, data.derived()[terms + 2], -1, logFactors, length);
      errors = work.several(layout.states());
      logRatios = work.several(layout.states());
      logs = work.several(layout.states());
      first = work.one();
      second = work.one();
      double centre = centre(nu, skew);
      double constant = Errors.of(1, nu).logConstant();
      for (int x = 0; x < layout.states(); x++) {
        fillLogDensities(x, centre, constant);
      }
    }

    private static double centre(double nu, double skew) {
      return new TwoPieceT(nu, skew).mean();
    }

    private void fillLogDensities(int level, double centre, double constant) {
      double scale = theta[layout.scale(level, 0, 0)];
      Loops.affine(first, centre, 1 / scale, residuals, length);
      unstretch(errors[level], first);
      Loops.affineSquare(first, 1, 1 / nu, errors[level], length);
      work.math().log(first, logRatios[level], length);
      Loops.affine(first, constant - Math.log(scale), -(nu + 1) / 2, logRatios[level], length);
      Loops.multiply(logs[level], first, scored, length);
      if (seesRanges()) {
        fillRangeErrors(first, level);
        Loops.affineSquare(first, 1, 1 / RANGE_ERRORS.nu(), first, length);
        work.math().log(first, second, length);
        Loops.affine(
            second,
            RANGE_ERRORS.logConstant() - Math.log(RANGE_WIDTH),
            -(RANGE_ERRORS.nu() + 1) / 2,
            second,
            length);
        Loops.addProduct(logs[level], second, ranged, length);
      }
    }

    /** Divides each number by 1 + skew if it is positive, and by 1 - skew if it is not. */
    private void unstretch(double[] results, double[] values) {
      Loops.combineWithSize(
          results, 1 / (1 - skew * skew), values, -skew / (1 - skew * skew), length);
    }

    private void fillRangeErrors(double[] results, int level) {
      double expected =
          theta[layout.common(terms + 1)] + logUnit + Math.log(theta[layout.scale(level, 0, 0)]);
      Loops.affine(results, -expected / RANGE_WIDTH, 1 / RANGE_WIDTH, excesses, length);
    }

    private void addStatistics(double[][] posteriors, double[] statistics) {
      statistics[statistics.length - 1] += data.logJacobian() - work.dot(logFactors, scored);
      double[][] gradients = rowGradients(posteriors);
      for (int i = 0; i < gradients.length; i++) {
        statistics[gradient(i)] = work.dot(gradients[i], scored);
        for (int j = 0; j <= i; j++) {
          statistics[curvature(i) + j] = work.dot(gradients[i], gradients[j]);
        }
      }
    }

    /** Returns the gradient of each row's expected log density, by unknown and row. */
    private double[][] rowGradients(double[][] posteriors) {
      // These are sums over the levels. A pull is minus the slope of the log density in the error.
      double[] pulls = work.zeros();
      double[] scaledPulls = work.zeros();
      double[] bySkew = work.zeros();
      double[] byTails = work.zeros();
      double[] byOffset = work.zeros();
      for (int x = 0; x < layout.states(); x++) {
        Loops.affineSquare(first, nu / (nu + 1), 1 / (nu + 1), errors[x], length);
        Loops.divide(first, posteriors[x], first, length);
        Loops.addMultiple(byTails, -0.5, first, length);
        unstretch(second, errors[x]);
        Loops.multiply(first, first, second, length);
        Loops.addMultiple(pulls, 1, first, length);
        Loops.addMultiple(scaledPulls, 1 / theta[layout.scale(x, 0, 0)], first, length);
        Loops.combineWithSize(second, 0, errors[x], 1, length);
        Loops.addProduct(bySkew, first, second, length);
        Loops.affine(second, (nu + 1) / (2 * nu), -0.5, logRatios[x], length);
        Loops.addProduct(byTails, posteriors[x], second, length);
        if (seesRanges()) {
          fillRangeErrors(first, x);
          Loops.affineSquare(second, RANGE_ERRORS.nu(), 1, first, length);
          Loops.divide(first, first, second, length);
          Loops.addProduct(byOffset, posteriors[x], first, length);
        }
      }
      Loops.affine(first, 0, (RANGE_ERRORS.nu() + 1) / RANGE_WIDTH, ranged, length);
      Loops.multiply(byOffset, byOffset, first, length);
      Loops.addMultiple(bySkew, -centre(nu, 1), pulls, length);
      double step = 1e-4;
      Loops.addMultiple(
          byTails, (centre(nu - step, skew) - centre(nu + step, skew)) / (2 * step), pulls, length);
      double ofConstant = (Digamma.value((nu + 1) / 2) - Digamma.value(nu / 2) - 1 / nu) / 2;
      Loops.affine(byTails, -nu * nu * ofConstant, -nu * nu, byTails, length);
      double[] byScale = work.one();
      Loops.affine(byScale, -1, 1, byOffset, length);
      Loops.addProduct(byScale, scaledPulls, residuals, length);
      Loops.multiply(scaledPulls, scaledPulls, inverses, length);
      List<double[]> gradients = new ArrayList<>();
      Arrays.stream(data.variables(), 0, layout.regressors())
          .forEach(regressor -> gradients.add(product(scaledPulls, regressor)));
      gradients.add(product(byScale, scored));
      Arrays.stream(ofScale)
          .forEach(term -> gradients.add(product(gradients.get(logScale()), term)));
      gradients.add(product(bySkew, scored));
      if (seesRanges()) {
        gradients.add(byOffset);
      }
      gradients.add(product(byTails, scored));
      return gradients.toArray(double[][]::new);
    }

    private double[] product(double[] a, double[] b) {
      double[] product = work.one();
      Loops.multiply(product, a, b, length);
      return product;
    }
  }
}
