package mom.model;

import java.util.Locale;

/** A part of an autoregression, which the states may share. */
public enum Term {
  /** The constant. */
  INTERCEPT,
  /** The coefficients of earlier values. */
  AR,
  /** The coefficients of the covariates. */
  COVARIATES,
  /** The size of the errors. */
  SCALE;

  /** Returns the name used in options and model files. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
