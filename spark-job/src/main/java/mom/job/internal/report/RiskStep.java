package mom.job.internal.report;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;
import mom.inference.Predictive;

/**
 * The figures that the tables and the page give for one step ahead. They are kept in place of the
 * draws behind them.
 *
 * @param quantiles at the {@link #PERCENTS}
 * @param shortfalls at the first two of those
 * @param asked the quantiles at the levels of {@code --quantiles}, and then their shortfalls
 */
public record RiskStep(
    double mean, double volatility, double[] quantiles, double[] shortfalls, double[] asked)
    implements Serializable {
  static final List<Integer> PERCENTS = List.of(1, 5, 25, 75, 95, 99);

  /** Above one half, a level's shortfall is the mean above its quantile. */
  public static RiskStep of(Predictive step, List<Double> levels) {
    return new RiskStep(
        step.mean(),
        step.volatility(),
        PERCENTS.stream().mapToDouble(percent -> step.quantile(percent / 100.0)).toArray(),
        new double[] {step.shortfall(0.01), step.shortfall(0.05)},
        DoubleStream.concat(
                levels.stream().mapToDouble(step::quantile),
                levels.stream()
                    .mapToDouble(
                        level -> level > 0.5 ? step.upperShortfall(level) : step.shortfall(level)))
            .toArray());
  }

  /** Names a figure's column by its level's digits, as in {@code hits_05} or {@code hits_025}. */
  public static String column(String name, double level) {
    BigDecimal digits = BigDecimal.valueOf(level).stripTrailingZeros();
    return name + "_" + digits.setScale(Math.max(2, digits.scale())).toPlainString().substring(2);
  }

  public double quantile(int percent) {
    return quantiles[PERCENTS.indexOf(percent)];
  }

  public double shortfall(int percent) {
    return shortfalls[PERCENTS.indexOf(percent)];
  }
}
