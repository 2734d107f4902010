package mom.job.internal.cli;

import java.util.List;
import mom.inference.Viterbi;
import mom.job.internal.Checks;
import mom.job.internal.input.FutureFile;
import mom.job.internal.pipeline.results.ResultOptions;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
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

  @Mixin QuantileFlag quantiles;

  @Option(
      names = "--future",
      paramLabel = "FILE",
      description =
          "Covariates for the steps ahead, by step or time and perhaps id. Default: they are unknown.")
  @Nullable String future;

  /** Call this once the covariates are known, which a stored run may bring. */
  ResultOptions withFuture(ResultOptions options, Storage storage, SourceFlags source) {
    return future == null
        ? options
        : options.withFuture(FutureFile.read(storage, future, source.options(List.of())));
  }

  ResultOptions options(OutputFlags output) {
    Checks.within(horizon, 0, MOST_STEPS, "--horizon");
    return new ResultOptions(
        viterbi, horizon, output.regimes(), !output.noReport, quantiles.levels(), FutureFile.NONE);
  }
}
