package mom.job.internal.cli;

import java.io.IOException;
import java.util.List;
import mom.job.internal.command.FitRun;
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
    List<Integer> states = train.options(source.columns).states();
    ResultOptions asked = results.options(output);
    output.check();
    try (Engine engine = running.open(console, needsSpark)) {
      StartFiles start = train.start.read(engine.storage(), source, states);
      FitRun.Previous earlier = previous == null ? null : follow(engine, previous, console);
      // The start and the previous run may have filled in options.
      FitOptions options = train.options(source.columns);
      ResultOptions known = results.withFuture(asked, engine.storage(), source);
      FitRun.Options request = new FitRun.Options(earlier, train.plan, known, standardErrors);
      return output.write(
          engine,
          run -> {
            Input input =
                source.scan(engine, start.valueKinds(options, source.columns::kindsFor), console);
            return FitRun.run(run, input, options, start, request);
          });
    }
  }

  /** Opens the previous run, and takes over its options. */
  private FitRun.Previous follow(Engine engine, String path, Console console) {
    IndexedRun stored = IndexedRun.open(engine, "--previous", path);
    StoredRun first = stored.first();
    Inheritance.apply(spec, first, console);
    return new FitRun.Previous(stored.models(), first.settings(), rebin);
  }
}
