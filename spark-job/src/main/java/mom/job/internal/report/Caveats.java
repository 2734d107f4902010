package mom.job.internal.report;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import mom.model.RegimeModel;

/** The closing lines that say under which conditions a run's figures hold. */
final class Caveats implements Serializable {
  private static final long serialVersionUID = 1;

  /** By transition covariate, its training mean; NaN if the models differ in it. */
  private final SortedMap<String, Double> means = new TreeMap<>();

  private boolean forecastsCovariates;
  private boolean coarse;

  void add(RegimeModel model, boolean hasRisk) {
    model.transitionCovariates().forEach(one -> addMean(one.name(), one.mean()));
    forecastsCovariates |= hasRisk && !model.encoding().inputs().isEmpty();
    coarse |= hasRisk && model.symbolChain().isPresent();
  }

  void merge(Caveats later) {
    later.means.forEach(this::addMean);
    forecastsCovariates |= later.forecastsCovariates;
    coarse |= later.coarse;
  }

  private void addMean(String covariate, double mean) {
    means.merge(covariate, mean, (one, other) -> one.equals(other) ? one : Double.NaN);
  }

  List<String> lines(RunReport run) {
    List<String> lines = new ArrayList<>();
    if (!means.isEmpty()) {
      StringJoiner line = new StringJoiner(", and ", "durations and p are given with ", "");
      means.forEach(
          (name, mean) ->
              line.add(
                  "\""
                      + name
                      + "\" at "
                      + (mean.isNaN()
                          ? "each model's training mean"
                          : "its training mean of " + Numbers.number(mean, 3))));
      lines.add(line.toString());
    }
    if (forecastsCovariates) {
      lines.add(
          run.hasFuture()
              ? "forecasts take covariates from --future, and draw any that it lacks from the last 250 rows"
              : "forecasts take covariates as unknown, and draw them from the last 250 rows; --future can give them");
    }
    if (coarse) {
      lines.add(
          "a binned model's quantiles are coarse; for risk, fit with --observations volatility");
    }
    return lines;
  }
}
