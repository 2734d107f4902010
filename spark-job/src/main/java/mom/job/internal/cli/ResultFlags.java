package mom.job.internal.cli;

import mom.inference.Viterbi;
import mom.job.internal.Checks;
import mom.job.internal.pipeline.results.ResultOptions;
import picocli.CommandLine.Option;

/** What is computed under the models. */
final class ResultFlags {
  private static final int MOST_STEPS = 10_000;

  @Option(
      names = "--viterbi",
      paramLabel = "VARIANT",
      description =
          "joint (the default) maximises over X0 and Y0; start-state sums out Y0; path sums out both.")
  Viterbi.Variant viterbi = Viterbi.Variant.JOINT;

  @Option(names = "--horizon", paramLabel = "H", description = "Forecast steps. Default: 5.")
  int horizon = 5;

  ResultOptions options(OutputFlags output) {
    Checks.within(horizon, 0, MOST_STEPS, "--horizon");
    return new ResultOptions(viterbi, horizon, output.regimes(), !output.noReport);
  }
}
