package mom.model;

import java.util.Locale;

/** How a state of a {@link ContinuousModel} produces its observations. */
public enum Emission {
  /** An autoregression with normal errors. */
  GAUSSIAN,
  /** An autoregression with Student-t errors, whose degrees of freedom all states share. */
  STUDENT_T,
  /**
   * Student-t errors about one mean. The states are evenly spaced levels of log volatility, and the
   * chain moves only between neighbours. The spacing and the transitions are fixed.
   */
  VOLATILITY,
  /**
   * Poisson counts. The logarithm of their mean is linear in the covariates and in ln(1 + y) of the
   * lags.
   */
  POISSON;

  /** Whether a state's {@link Regression} has a scale, and not only a mean. */
  public boolean hasScale() {
    return this != POISSON;
  }

  /** Whether the errors have degrees of freedom. */
  public boolean hasNu() {
    return hasScale() && this != GAUSSIAN;
  }

  /** Returns the number of states that a fit has unless another is asked for. */
  public int defaultStates() {
    return this == VOLATILITY ? 12 : 2;
  }

  /** Returns the order that a fit has unless another is asked for. */
  public int defaultOrder() {
    return this == GAUSSIAN || this == STUDENT_T ? 1 : 0;
  }

  /** Returns the name used in options and model files, such as {@code student-t}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
