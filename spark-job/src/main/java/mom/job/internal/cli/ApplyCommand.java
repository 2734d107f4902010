package mom.job.internal.cli;

import java.io.IOException;
import java.util.List;
import mom.job.internal.command.ApplyRun;
import mom.job.internal.command.Run;
import mom.job.internal.dataset.MaxGap;
import mom.job.internal.distributed.Plan;
import mom.job.internal.engine.Engine;
import mom.job.internal.input.Input;
import mom.job.internal.input.InputOptions;
import mom.job.internal.pipeline.fit.Applier;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.results.ResultOptions;
import mom.job.internal.store.IndexedRun;
import mom.job.internal.store.StoredRun;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Write a run directory for new data under given models, without training.",
    footer = "  mom apply --model run --input newer.csv --output applied")
final class ApplyCommand implements Action {
  @Spec CommandLine.Model.CommandSpec spec;
  @Mixin ModelFlag model;
  @Mixin SourceFlags source;
  @Mixin EncodeCheck encode;
  @Mixin ResultFlags results;
  @Mixin OutputFlags output;
  @Mixin EngineFlags running;
  @Mixin ConfigFile config;

  @Option(
      names = "--plan",
      hidden = true,
      description = "Accepted so that one script can call fit and apply.")
  Plan plan = Plan.AUTO;

  @Override
  public int run(Console console) throws IOException {
    boolean needsSpark = source.needsSpark();
    FitOptions.Pooling pooling = source.columns.pooling();
    ResultOptions options = results.options(output);
    Run.Output to = output.output();
    try (Engine engine =
        running.open(
            console, needsSpark || output.needsSpark(), to.path(), model.path(), results.future)) {

      IndexedRun indexed = IndexedRun.open(engine, "--model", model.path());
      StoredRun stored = encode.checked(indexed.kinds());
      List<InputOptions.ValueKind> kinds = source.columns.kindsFor(stored);
      options = options.withFuture(results.readFuture(engine.storage(), source));
      Applier applier =
          new Applier(indexed.models(), pooling, MaxGap.of(stored.settings()).orElse(null));
      try (Run run = new Run(engine, GivenOptions.invocation(spec), to, console::note)) {
        Input input = source.scan(engine, kinds, console);
        return output.loadTables(engine, console, ApplyRun.run(run, input, applier, options));
      }
    }
  }
}
