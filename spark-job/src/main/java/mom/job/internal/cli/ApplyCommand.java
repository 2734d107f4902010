package mom.job.internal.cli;

import java.io.IOException;
import java.util.List;
import mom.job.internal.command.ApplyRun;
import mom.job.internal.dataset.MaxGap;
import mom.job.internal.distributed.Plan;
import mom.job.internal.engine.Engine;
import mom.job.internal.input.InputOptions;
import mom.job.internal.pipeline.fit.Applier;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.results.ResultOptions;
import mom.job.internal.store.IndexedRun;
import mom.job.internal.store.StoredRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Write a run directory for new data under given models, without training.",
    footer = "  mom apply --model run --input newer.csv --output applied")
final class ApplyCommand implements Action {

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
    ResultOptions asked = results.options(output);
    output.check();
    String path = model.path();
    try (Engine engine = running.open(console, needsSpark)) {
      IndexedRun indexed = IndexedRun.open(engine, "--model", path);
      StoredRun stored = encode.checked(indexed.kinds());
      Applier applier =
          new Applier(indexed.models(), pooling, MaxGap.of(stored.settings()).orElse(null));
      return output.write(
          engine,
          run -> {
            List<InputOptions.ValueKind> kinds = source.columns.kindsFor(stored);
            ResultOptions known = results.withFuture(asked, engine.storage(), source);
            return ApplyRun.run(run, source.scan(engine, kinds, console), applier, known);
          });
    }
  }
}
