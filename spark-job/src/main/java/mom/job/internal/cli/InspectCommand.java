package mom.job.internal.cli;

import java.io.IOException;
import mom.job.internal.command.ExitStatus;
import mom.job.internal.dataset.SeriesSet;
import mom.job.internal.engine.Engine;
import mom.job.internal.tables.Cells;
import mom.job.internal.tables.CsvPrinter;
import mom.job.internal.tables.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    description = "Print the input as it was understood, and say what was guessed.",
    footer = "  mom inspect --input export.csv --decimal comma")
final class InspectCommand implements Action {
  @Mixin SourceFlags source;
  @Mixin EncodeFlags encode;
  @Mixin EngineFlags running;
  @Mixin ConfigFile config;

  @Override
  public int run(Console console) throws IOException {
    try (Engine engine = running.open(console, source.needsSpark());
        SeriesSet dataset =
            new SeriesSet(engine, source.read(engine, encode.kinds(), console).series())) {
      ExitStatus.requireLiveSeries(dataset);
      Cells cells = Cells.of(dataset.live());
      CsvPrinter.print(
          dataset.inOrder(),
          new Table<>(
              "the input",
              cells.leadingColumns(),
              series -> Cells.rows(series.length(), row -> cells.leading(series, row))),
          console.out());
      return ExitStatus.tell(dataset, console::note);
    }
  }
}
