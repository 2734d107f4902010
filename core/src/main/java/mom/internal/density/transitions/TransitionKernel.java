package mom.internal.density.transitions;

import java.io.Serializable;
import java.util.Arrays;
import mom.internal.density.kernel.DesignMatrix;
import mom.internal.density.kernel.Loops;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.density.kernel.RowArrays;

/**
 * The transitions' share of the E-step. With covariates, each row of p is a multinomial logit,
 * whose statistics are the gradient and the curvature of its expected log-likelihood. Their
 * unknowns are, for each other state, the log odds against staying and then their slopes.
 *
 * @param first the first of its statistics
 */
public record TransitionKernel(RegressionLayout layout, int first) implements Serializable {
  int unknowns() {
    return layout.transitionCovariates() == 0 ? 0 : (layout.states() - 1) * terms();
  }

  int terms() {
    return 1 + layout.transitionCovariates();
  }

  /** Returns the state that an unknown leads to. */
  int target(int from, int unknown) {
    return unknown / terms() + (unknown / terms() >= from ? 1 : 0);
  }

  int gradient(int from, int unknown) {
    return first + from * (unknowns() + RegressionLayout.triangle(unknowns())) + unknown;
  }

  /** Takes {@code other <= unknown}. */
  int curvature(int from, int unknown, int other) {
    return gradient(from, unknowns()) + RegressionLayout.triangle(unknown) + other;
  }

  /** Returns the first statistic after its own. */
  public int end() {
    return gradient(layout.states(), 0);
  }

  /** Returns p by slot and row; none if it is constant. */
  public double[][] byRow(DesignMatrix data, double[] theta, RowArrays work) {
    int length = data.length();
    double[][] p = new double[unknowns() == 0 ? 0 : layout.mu(0)][];
    for (int first = 0; first < p.length; first += layout.states()) {
      double[][] logs = new double[layout.states()][];
      for (int to = 0; to < logs.length; to++) {
        int slot = first + to;
        logs[to] =
            work.combination(
                data.transitionCovariates(), c -> theta[layout.transitionSlope(c, 0, slot)]);
        Loops.affine(logs[to], Math.log(theta[slot]), 1, logs[to], length);
      }
      System.arraycopy(work.relativeToLargest(logs, work.one()), 0, p, first, logs.length);
      double[] totals = work.zeros();
      for (int slot = first; slot < first + layout.states(); slot++) {
        Arrays.fill(p[slot], 0, theta[slot] == 0 ? length : 0, 0);
        Loops.addMultiple(totals, 1, p[slot], length);
      }
      Loops.divide(totals, 1, totals, length);
      for (int slot = first; slot < first + layout.states(); slot++) {
        Loops.multiply(p[slot], p[slot], totals, length);
      }
    }
    return p;
  }

  /** Takes p and the posterior probability of each transition, both by slot and row. */
  public void addStatistics(
      DesignMatrix data, double[][] p, double[][] posteriors, double[] statistics, RowArrays work) {
    if (p.length == 0) {
      return;
    }
    int length = data.length();
    double[][] terms = new double[terms()][];
    terms[0] = work.one();
    Arrays.fill(terms[0], 0, length, 1);
    System.arraycopy(data.transitionCovariates(), 0, terms, 1, terms.length - 1);
    double[] expected = work.one();
    double[] weights = work.one();
    double[] weighted = work.one();
    for (int from = 0; from < layout.states(); from++) {
      double[] visits =
          work.combination(
              Arrays.copyOfRange(posteriors, layout.p(from, 0), layout.p(from + 1, 0)), to -> 1);
      for (int i = 0; i < unknowns(); i++) {
        int slot = layout.p(from, target(from, i));
        Loops.multiply(expected, visits, p[slot], length);
        Loops.combine(weights, 1, posteriors[slot], -1, expected, length);
        statistics[gradient(from, i)] = work.dot(weights, terms[i % terms.length]);
        Loops.multiply(expected, expected, terms[i % terms.length], length);
        for (int j = 0; j <= i; j++) {
          int other = layout.p(from, target(from, j));
          Loops.affine(weights, other == slot ? 1 : 0, -1, p[other], length);
          Loops.multiply(weighted, expected, weights, length);
          statistics[curvature(from, i, j)] = work.dot(weighted, terms[j % terms.length]);
        }
      }
    }
  }
}
