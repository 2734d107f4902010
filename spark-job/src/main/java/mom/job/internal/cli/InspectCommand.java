package mom.job.internal.cli;

import java.io.IOException;
import mom.job.internal.command.ExitStatus;
import mom.job.internal.dataset.SeriesStatus;
import mom.job.internal.dataset.SurveyedSeries;
import mom.job.internal.dataset.Tally;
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
        SurveyedSeries input = source.scan(engine, encode.kinds(), console).survey(engine)) {
      Tally tally =
          input
              .series()
              .map(SeriesStatus::new)
              .digest("checking the series", partition -> new Tally());
      ExitStatus.requireLiveSeries(tally);
      Cells cells = Cells.of(tally);
      CsvPrinter.print(
          input.series(),
          new Table<>(
              "the input",
              cells.leadingColumns(),
              series -> Cells.rows(series.length(), row -> cells.leading(series, row))),
          console.out());
      return ExitStatus.tell(tally, console::note);
    }
  }
}
