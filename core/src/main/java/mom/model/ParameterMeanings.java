package mom.model;

import java.util.Map;

/** Says in a few words what each of {@link ContinuousModel#parameters} is. */
final class ParameterMeanings {
  private static final Map<String, String> COMMON =
      Map.of(
          "scale:leverage",
              "effect of recent gains on the log scale: below 0, falls raise volatility",
          "scale:trend", "effect of a short run in either direction on the log scale",
          "scale:recent", "effect of the latest moves' size on the log scale",
          "scale:range", "effect of the latest highs and lows on the log scale",
          "scale:volume", "effect of the latest volume on the log scale",
          "scale:stale", "effect of a run of unchanged prices on the log scale",
          "skew", "below 0, falls have the longer tail",
          "range_offset", "usual log range, less the log scale");

  private ParameterMeanings() {}

  static String of(ContinuousModel model, String name) {
    if (model.common().containsKey(name)) {
      return COMMON.getOrDefault(name, "");
    }
    String mean = model.isOfCounts() ? "log mean" : "mean";
    String lag = model.isOfCounts() ? "ln(1 + the count)" : "the value";
    // What follows the kind of parameter is a lag, a column's number or a covariate's name.
    return switch (name.replaceFirst("(?s)^([a-z]+:?).*", "$1")) {
      case "intercept" -> "constant part of the " + mean;
      case "ar" ->
          "effect on the %s of %s at lag %s"
              .formatted(mean, lag, name.replaceFirst("ar(\\d+).*", "$1"));
      case "covariate", "covariate:" -> "effect of a unit of that column on the " + mean;
      case "transition:" ->
          "effect of a unit of that column on the log odds of this switch against staying";
      case "scale:" -> "effect of a unit of that column on the log scale";
      case "scale" ->
          "size of the random error"
              + (model.encoding().scaleCovariates().isEmpty()
                  ? ""
                  : ", where its covariates are 0");
      case "nu" -> "degrees of freedom: the fewer, the heavier the tails";
      default -> "";
    };
  }
}
