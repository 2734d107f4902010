package mom.job.internal.cli;

import java.util.ArrayList;
import java.util.List;
import mom.evaluation.Prediction;
import mom.internal.json.Json;
import mom.job.internal.Checks;
import picocli.CommandLine.Option;

/** The levels at which risk is given. */
final class QuantileFlag {
  private static final double LEAST = 1e-6;
  private static final int MOST_LEVELS = 100;

  @Option(
      names = "--quantiles",
      split = ",",
      paramLabel = "LEVEL",
      description = "More levels of the value at risk, besides 0.01 and 0.05: such as 0.025,0.99.")
  List<Double> given = new ArrayList<>();

  /** Returns the levels besides the usual ones, each once, in the order given. */
  List<Double> levels() {
    for (double level : given) {
      Checks.require(
          level >= LEAST && level <= 1 - LEAST,
          "--quantiles takes levels from 0.000001 to 0.999999, such as 0.025 for 2.5%; not "
              + (Double.isFinite(level) ? Json.write(level) : level));
    }
    Checks.require(
        given.size() <= MOST_LEVELS, "--quantiles takes at most " + MOST_LEVELS + " levels");
    return given.stream().filter(level -> !Prediction.LEVELS.contains(level)).distinct().toList();
  }
}
