package mom.model;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import mom.model.RegimeModel.NamedValue;

/** Names the numbers of a continuous model, and says in a few words what each name means. */
final class ContinuousParameters {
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

  private ContinuousParameters() {}

  /** Adds all but p: the slopes of the transitions, and then the rest state by state. */
  static void addTo(List<NamedValue> all, ContinuousModel model) {
    List<String> covariates = model.encoding().transitionCovariates();
    for (int c = 0; c < covariates.size(); c++) {
      String name = "transition:" + covariates.get(c);
      for (int from = 0; from < model.states(); from++) {
        for (int to = 0; to < model.states(); to++) {
          if (from != to) {
            all.add(new NamedValue(name, from, to, model.transitionSlope(c, from, to)));
          }
        }
      }
    }
    for (int x = 0; x < model.states(); x++) {
      int state = x;
      forEachOfState(
          model, state, (name, value) -> all.add(new NamedValue(name, state, -1, value)));
    }
  }

  private static void forEachOfState(
      ContinuousModel model, int state, BiConsumer<String, Double> named) {
    double[][] coefficients = model.regression(state).coefficients();
    double[][] scale = model.regression(state).scale();
    for (int i = 0; i < coefficients.length; i++) {
      int j = 0;
      named.accept("intercept" + suffix(model, i), coefficients[i][j++]);
      for (int lag = 1; lag <= model.order(); lag++) {
        for (int other = 0; other < coefficients.length; other++) {
          named.accept("ar" + lag + suffix(model, i) + suffix(model, other), coefficients[i][j++]);
        }
      }
      for (String covariate : model.encoding().covariates()) {
        named.accept("covariate" + suffix(model, i) + ":" + covariate, coefficients[i][j++]);
      }
      for (int other = 0; other <= i && model.emission().hasScale(); other++) {
        named.accept("scale" + suffix(model, i) + suffix(model, other), scale[i][other]);
      }
    }
    List<String> ofScale = model.encoding().scaleCovariates();
    for (int c = 0; c < ofScale.size(); c++) {
      named.accept("scale:" + ofScale.get(c), model.scaleSlope(c));
    }
    model.common().forEach(named);
    if (model.emission().hasNu()) {
      named.accept("nu", model.nu());
    }
    named.accept("mu", model.mu(state));
  }

  private static String suffix(ContinuousModel model, int column) {
    return model.encoding().valueColumns() == 1 ? "" : "_" + (column + 1);
  }

  static String meaningOf(ContinuousModel model, String name) {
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
