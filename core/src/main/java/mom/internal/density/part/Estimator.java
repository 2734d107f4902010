package mom.internal.density.part;

import java.io.Serializable;
import java.util.Objects;
import mom.internal.density.kernel.EmissionKernel;
import mom.internal.density.kernel.RegressionLayout;
import mom.internal.em.EmSettings;

/**
 * The training of a part for emissions: its share of the E-step, its M-step and its prior. All
 * parameters are in standard units.
 */
public interface Estimator extends Serializable {
  /** What is known before EM begins. */
  record Setup(
      Shape shape,
      RegressionLayout layout,
      Standardization standard,
      PooledRegression pooled,
      EmSettings settings)
      implements Serializable {
    /** A whole pseudo-observation would inflate the scale of a far calmer regime. */
    private static final double WEIGHT_PER_COLUMN = 0.05;

    /** Returns the pseudo-observations of each state; 0 for maximum likelihood. */
    public double priorWeight() {
      return Objects.requireNonNullElse(settings.prior(), WEIGHT_PER_COLUMN * layout.columns());
    }
  }

  EmissionKernel kernel();

  /** Updates the part's parameters in {@code theta}, which holds those that gave the statistics. */
  void maximize(double[] statistics, double[] theta);

  /** As {@link MStep#mayOvershoot}. */
  boolean takesNewtonSteps();

  /**
   * Makes the part's parameters valid, in place: shared ones equal, and all within their bounds.
   */
  void project(double[] theta);

  /** Returns the log prior of the part's parameters, up to a constant. */
  double logPrior(double[] theta);

  /** As {@link MStep#roundingOfLogPrior}. */
  default double roundingOfLogPrior() {
    return 0;
  }

  /** Adapts in place a start that was made by least squares. */
  default void adaptStart(double[] theta) {}

  /**
   * Lengthens in place those steps of an update that EM is known to take too slowly. Only the
   * accelerator sees the result.
   */
  default void lengthen(double[] statistics, double[] old, double[] update) {}

  /** Whether a state has shrunk onto a few rows, so that a high likelihood means nothing. */
  default boolean isCollapsed(double[] statistics, double[] theta) {
    return false;
  }
}
