package mom.job.internal.report;

import java.io.Serializable;
import java.util.List;
import mom.inference.Predictive;

/**
 * The figures that the tables and the page give for one step ahead. They are kept in place of the
 * draws behind them.
 *
 * @param quantiles at the {@link #PERCENTS}
 * @param shortfalls at the first two of those
 */
public record RiskStep(double mean, double volatility, double[] quantiles, double[] shortfalls)
    implements Serializable {
  static final List<Integer> PERCENTS = List.of(1, 5, 25, 75, 95, 99);

  public static RiskStep of(Predictive step) {
    return new RiskStep(
        step.mean(),
        step.volatility(),
        PERCENTS.stream().mapToDouble(percent -> step.quantile(percent / 100.0)).toArray(),
        new double[] {step.shortfall(0.01), step.shortfall(0.05)});
  }

  public double quantile(int percent) {
    return quantiles[PERCENTS.indexOf(percent)];
  }

  public double shortfall(int percent) {
    return shortfalls[PERCENTS.indexOf(percent)];
  }
}
