package mom.internal.density.kernel;

import java.io.Serializable;

/**
 * Where each number lies in the flat arrays of the continuous family.
 *
 * <p>A parameter vector holds p, mu, each state's coefficients and scale, nu, the slopes of the
 * scale, the part's common parameters, and the slopes of the transitions. A part leaves alone what
 * it has no use for.
 *
 * <p>The sufficient statistics hold the expected transitions, the posterior of X0, the sums of the
 * part for emissions, those of the part for transitions, and the log-likelihood. Parts that use
 * least squares begin with each state's weight and weighted cross products, whose
 * <em>variables</em> are the regressors and then the values.
 *
 * @param columns the number of value columns
 * @param regressors the constant, the lags and the covariates of the mean
 */
public record RegressionLayout(
    int states,
    int columns,
    int regressors,
    int scaleCovariates,
    int commons,
    int transitionCovariates)
    implements Serializable {

  public RegressionLayout withConstantTransitions() {
    return new RegressionLayout(states, columns, regressors, scaleCovariates, commons, 0);
  }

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

  public int scaleSlope(int covariate) {
    return nu() + 1 + covariate;
  }

  public int common(int index) {
    return scaleSlope(scaleCovariates) + index;
  }

  public int transitionSlope(int covariate, int from, int to) {
    return common(commons) + covariate * states * states + p(from, to);
  }

  public int parameters() {
    return transitionSlope(transitionCovariates, 0, 0);
  }

  public int variables() {
    return regressors + columns;
  }

  /** The sum of a state's posterior probabilities over the scored rows. */
  public int weight(int state) {
    return mu(states) + state * (1 + triangle(variables()));
  }

  public int product(int state, int i, int j) {
    return weight(state) + 1 + triangle(Math.max(i, j)) + Math.min(i, j);
  }

  /** The first statistic after the cross products. */
  public int afterProducts() {
    return weight(states);
  }

  public static int triangle(int rows) {
    return rows * (rows + 1) / 2;
  }
}
