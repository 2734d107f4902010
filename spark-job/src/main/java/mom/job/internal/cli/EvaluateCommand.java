package mom.job.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import mom.evaluation.Schedule;
import mom.job.internal.Checks;
import mom.job.internal.command.EvaluateRun;
import mom.job.internal.engine.Engine;
import mom.job.internal.input.Input;
import mom.job.internal.pipeline.evaluate.BaselineKind;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.StartFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Walk forward through time, and score the model against baselines.",
    footer = {
      "  mom evaluate --input prices.csv --output scores",
      "  mom evaluate --input prices.csv --train 750 --refit-every 60 --window 750 --output scores",
      "  mom evaluate --input prices.csv --observations volatility --output scores"
    })
final class EvaluateCommand implements Action {
  @Option(
      names = "--train",
      paramLabel = "N",
      description = "Observations before the first fit. Default: 500.")
  int first = 500;

  @Option(
      names = "--refit-every",
      paramLabel = "N",
      description =
          "Observations between fits. Default: 250, or a quarter of a past of 10,000 or more.")
  @Nullable Integer refitEvery;

  @Option(
      names = "--window",
      paramLabel = "N",
      description = "Fit on the last N observations. Default: all the past.")
  @Nullable Integer window;

  @Option(
      names = "--baselines",
      split = ",",
      paramLabel = "NAME",
      description =
          "What the model is compared with. Default: hmm,chain,iid for symbols; garch,ewma,ar,iid for a continuous model, and for volatility also gjr,range-gjr. Binned returns also take garch, ewma, gjr and range-gjr.")
  List<BaselineKind> baselines = new ArrayList<>();

  @Mixin SourceFlags source;
  @Mixin TrainFlags train;
  @Mixin QuantileFlag quantiles;
  @Mixin OutputFlags output;
  @Mixin EngineFlags running;
  @Mixin ConfigFile config;

  @Override
  public int run(Console console) throws IOException {
    Checks.within(first, 1, Integer.MAX_VALUE, "--train");
    Checks.within(refitEvery, 1, Integer.MAX_VALUE, "--refit-every");
    Checks.within(window, 1, Integer.MAX_VALUE, "--window");
    EvaluateRun.Options request =
        new EvaluateRun.Options(
            new Schedule(first, refitEvery, window),
            List.copyOf(baselines),
            quantiles.levels(),
            train.plan,
            output.regimes(),
            !output.noReport);
    source.columns.bars |= baselines.contains(BaselineKind.RANGE_GJR);
    List<Integer> states = train.options(source.columns).states();
    output.check();
    try (Engine engine = running.open(console, source.needsSpark())) {
      StartFiles start = train.start.read(engine.storage(), source, states);
      // The start may have filled in options.
      FitOptions options = train.options(source.columns);
      return output.write(
          engine,
          run -> {
            Input input =
                source.scan(engine, start.valueKinds(options, source.columns::kindsFor), console);
            return EvaluateRun.run(run, input, options, start, request, console.out());
          });
    }
  }
}
