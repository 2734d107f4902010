package mom.internal.em;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Proposes longer steps than plain EM takes. It remembers the earlier steps of one run. */
public interface Accelerator extends Serializable {
  /**
   * Returns valid parameters to try in place of {@code next}, or null to take that as it is.
   *
   * @param next the plain update of {@code theta}
   * @param statistics those that {@code theta} gave
   */
  double @Nullable [] propose(double[] theta, double[] next, double[] statistics);

  /** Notes that the last proposal lowered the objective. */
  void rejected();
}
