package mom.training;

import java.io.Serializable;
import mom.model.RegimeModel;

/**
 * One parameter with its uncertainty. The last three components are NaN where there is none. Later
 * versions may add components, so do not construct one.
 *
 * @param lower the end of a 95% interval. Those of probabilities, scales and nu are not symmetric,
 *     and stay within what the parameter can be
 */
public record Estimate(
    RegimeModel.NamedValue parameter, double standardError, double lower, double upper)
    implements Serializable {
  /** The normal distribution's quantile at 97.5%. */
  private static final double Z = 1.959963984540054;

  static Estimate of(RegimeModel.NamedValue parameter, double error) {
    double value = parameter.value();
    double reach = Z * error;
    return switch (parameter.name()) {
      case "p" -> {
        double odds = Math.exp(reach / (value * (1 - value)));
        yield new Estimate(
            parameter,
            error,
            1 / (1 + odds * (1 - value) / value),
            1 / (1 + (1 - value) / value / odds));
      }
      case "scale", "nu" ->
          new Estimate(
              parameter, error, value * Math.exp(-reach / value), value * Math.exp(reach / value));
      default -> new Estimate(parameter, error, value - reach, value + reach);
    };
  }
}
