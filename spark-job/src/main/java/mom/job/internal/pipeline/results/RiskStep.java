package mom.job.internal.pipeline.results;

import java.io.Serializable;
import mom.inference.Predictive;

/**
 * The figures of {@code risk.csv} for one step ahead. They are kept in place of the draws behind
 * them.
 */
record RiskStep(
    double mean,
    double volatility,
    double quantile01,
    double quantile05,
    double shortfall01,
    double shortfall05)
    implements Serializable {
  static RiskStep of(Predictive step) {
    return new RiskStep(
        step.mean(),
        step.volatility(),
        step.quantile(0.01),
        step.quantile(0.05),
        step.shortfall(0.01),
        step.shortfall(0.05));
  }
}
