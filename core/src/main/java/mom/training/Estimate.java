package mom.training;

import java.io.Serializable;
import java.util.regex.Pattern;
import mom.model.RegimeModel;

/**
 * One parameter with its uncertainty. The last three components are NaN where there is none. Later
 * versions may add components, so do not construct one.
 *
 * @param lower the end of a 95% interval. It is symmetric in the log odds of a probability, and in
 *     the logarithm of nu - 2 or of a diagonal entry of the scale
 */
public record Estimate(
    RegimeModel.NamedValue parameter, double standardError, double lower, double upper)
    implements Serializable {
  /** The normal distribution's quantile at 97.5%. */
  private static final double Z = 1.959963984540054;

  /** The diagonal of the scale. An entry below the diagonal may have either sign. */
  private static final Pattern POSITIVE = Pattern.compile("scale|scale_(\\d+)_\\1");

  static Estimate of(RegimeModel.NamedValue parameter, double error) {
    double value = parameter.value();
    double reach = Z * error;
    if (parameter.name().equals("p")) {
      double odds = Math.exp(reach / (value * (1 - value)));
      return new Estimate(
          parameter,
          error,
          1 / (1 + odds * (1 - value) / value),
          1 / (1 + (1 - value) / value / odds));
    } else if (parameter.name().equals("nu") || POSITIVE.matcher(parameter.name()).matches()) {
      double least = parameter.name().equals("nu") ? 2 : 0;
      double factor = Math.exp(reach / (value - least));
      return new Estimate(
          parameter, error, least + (value - least) / factor, least + (value - least) * factor);
    }
    return new Estimate(parameter, error, value - reach, value + reach);
  }
}
