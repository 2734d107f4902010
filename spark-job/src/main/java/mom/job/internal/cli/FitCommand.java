package mom.job.internal.cli;

import java.io.IOException;
import mom.job.internal.command.FitRun;
import mom.job.internal.command.Run;
import mom.job.internal.engine.Engine;
import mom.job.internal.input.Input;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.StartFiles;
import mom.job.internal.pipeline.results.ResultOptions;
import mom.job.internal.store.IndexedRun;
import mom.job.internal.store.StoredRun;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Train models, then write a run directory.",
    footer = {
      "  mom fit --input prices.csv --output run",
      "  mom fit --input assets/ --pool --bins-per-series --states 1..4 --output run",
      "  mom fit --input assets/ --previous yesterday --output today",
      "  mom fit --input hdfs:///prices --master yarn --format parquet --output hdfs:///run"
    })
final class FitCommand implements Action {
  @Spec CommandLine.Model.CommandSpec spec;
  @Mixin SourceFlags source;
  @Mixin TrainFlags train;

  @Option(
      names = "--previous",
      paramLabel = "DIR",
      description = "The last run: start warm, and keep its bins and state numbers.")
  @Nullable String previous;

  @Option(names = "--rebin", description = "With --previous, learn the bins again.")
  boolean rebin;

  @Option(
      names = "--standard-errors",
      description = "Give standard errors and 95%% intervals in parameters.csv.")
  boolean standardErrors;

  @Mixin ResultFlags results;
  @Mixin OutputFlags output;
  @Mixin EngineFlags running;
  @Mixin ConfigFile config;

  @Override
  public int run(Console console) throws IOException {
    train.followsPrevious = previous != null;
    boolean needsSpark = source.needsSpark();
    FitOptions options = train.options(source.columns);
    ResultOptions resultOptions = results.options(output);
    Run.Output to = output.output();
    try (Engine engine =
        running.open(
            console,
            needsSpark || output.needsSpark(),
            to.path(),
            previous,
            results.future,
            train.start.init,
            train.start.labels,
            train.start.known)) {
      StartFiles startFiles = train.start.read(engine.storage(), source, options.states());

      FitRun.Previous earlier = null;
      if (previous != null) {
        IndexedRun stored = IndexedRun.open(engine, "--previous", previous);
        StoredRun first = stored.first();
        Inheritance.apply(spec, first, console);
        earlier = new FitRun.Previous(stored.models(), first.settings(), rebin);
      }
      // The start and the previous run may have filled in options.
      options = train.options(source.columns);
      resultOptions = resultOptions.withFuture(results.readFuture(engine.storage(), source));
      try (Run run = new Run(engine, GivenOptions.invocation(spec), to, console::note)) {
        Input input =
            source.scan(engine, startFiles.valueKinds(options, source.columns::kindsFor), console);
        return output.loadTables(
            engine,
            console,
            FitRun.run(
                run,
                input,
                options,
                startFiles,
                new FitRun.Options(earlier, train.plan, resultOptions, standardErrors)));
      }
    }
  }
}
