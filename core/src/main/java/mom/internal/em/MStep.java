package mom.internal.em;

import java.io.Serializable;

/** The M-step under one fixed prior, and that prior's part of the objective. */
public interface MStep extends Serializable {
  /** Returns parameters that raise the objective, given the statistics that {@code old} gave. */
  double[] maximize(double[] statistics, double[] old);

  /**
   * Whether {@link #maximize} takes a Newton step, which leads uphill but may go too far. EM then
   * halves it until the objective rises.
   */
  default boolean mayOvershoot() {
    return false;
  }

  /** Returns the log prior, up to a constant. */
  double logPrior(double[] theta);

  /** Returns a bound on the rounding error of {@link #logPrior}. */
  default double roundingOfLogPrior() {
    return 0;
  }

  /** Returns an accelerator for one run of EM. */
  Accelerator newAccelerator();
}
