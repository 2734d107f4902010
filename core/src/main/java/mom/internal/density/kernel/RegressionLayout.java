package mom.internal.density.kernel;

import java.io.Serializable;

/**
 * Where each number lies in the flat arrays of the continuous family.
 *
 * <p>A parameter vector holds p, mu, each state's coefficients and scale, and nu. The sufficient
 * statistics hold the expected transitions, the posterior of X0, each state's weight and weighted
 * cross products, two sums for nu, and the log-likelihood. The <em>variables</em> of a cross
 * product are the regressors and then the values.
 *
 * @param columns the number of value columns
 * @param regressors the constant, the lags and the covariates
 */
public record RegressionLayout(int states, int columns, int regressors) implements Serializable {
  public int p(int from, int to) {
    return from * states + to;
  }

  public int mu(int state) {
    return p(states, state);
  }

  public int coefficient(int state, int column, int regressor) {
    return mu(states)
        + state * (columns * regressors + triangle(columns))
        + column * regressors
        + regressor;
  }

  /** An entry of the lower Cholesky factor, with {@code other <= column}. */
  public int scale(int state, int column, int other) {
    return coefficient(state, columns, 0) + triangle(column) + other;
  }

  public int nu() {
    return coefficient(states, 0, 0);
  }

  public int parameters() {
    return nu() + 1;
  }

  public int variables() {
    return regressors + columns;
  }

  /** The sum of a state's posterior probabilities over the scored rows. */
  public int weight(int state) {
    return mu(states) + state * (1 + triangle(variables()));
  }

  /** Under t errors, each row also has the weight u = (nu + columns) / (nu + squared distance). */
  public int product(int state, int i, int j) {
    return weight(state) + 1 + triangle(Math.max(i, j)) + Math.min(i, j);
  }

  /** The sum of ln(1 + squared distance / nu), weighted by posterior probability. */
  public int logSum() {
    return weight(states);
  }

  /** Likewise, the sum of u squared. */
  public int squaredWeights() {
    return logSum() + 1;
  }

  public int logLikelihood() {
    return logSum() + 2;
  }

  public int statistics() {
    return logLikelihood() + 1;
  }

  private static int triangle(int rows) {
    return rows * (rows + 1) / 2;
  }
}
