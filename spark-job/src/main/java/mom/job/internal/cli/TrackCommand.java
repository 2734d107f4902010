package mom.job.internal.cli;

import java.io.IOException;
import mom.job.internal.command.track.Tracking;
import mom.job.internal.input.InputOptions;
import mom.job.internal.store.StoredRun;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Filter rows from standard input as they arrive, one output row each.",
    footer = "  tail -n +1 -f prices.csv | mom track --model run --state tracker.json")
final class TrackCommand implements Action {
  @Mixin ModelFlag model;

  @Option(
      names = "--state",
      paramLabel = "FILE",
      description = "Resume from this file, and save to it every few seconds and on exit.")
  @Nullable String state;

  @Mixin ColumnFlags columns;
  @Mixin EncodeCheck encode;
  @Mixin ConfigFile config;

  @Override
  public int run(Console console) throws IOException {
    StoredRun stored = encode.checked(model.readLocal());
    InputOptions options = columns.options(columns.kindsFor(stored));
    return new Tracking(stored, columns.pooling(), options, console::note)
        .run(state, console.in(), console.out());
  }
}
